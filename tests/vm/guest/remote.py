"""A remote control, through uinput. Each line of the input presses its key OK."""
import fcntl
import struct
import sys

UI_DEV_CREATE, UI_DEV_SETUP = 0x5501, 0x405c5503
UI_SET_EVBIT, UI_SET_KEYBIT = 0x40045564, 0x40045565
EV_SYN, EV_KEY, BUS_VIRTUAL = 0, 1, 6
KEY_OK = 352

with open("/dev/uinput", "wb", buffering=0) as device:
    fcntl.ioctl(device, UI_SET_EVBIT, EV_KEY)
    fcntl.ioctl(device, UI_SET_KEYBIT, KEY_OK)
    fcntl.ioctl(device, UI_DEV_SETUP, struct.pack("4H80sI", BUS_VIRTUAL, 0, 0, 0, b"remote", 0))
    fcntl.ioctl(device, UI_DEV_CREATE)
    for _ in sys.stdin:
        for event in ((EV_KEY, KEY_OK, 1), (EV_SYN, 0, 0), (EV_KEY, KEY_OK, 0), (EV_SYN, 0, 0)):
            device.write(struct.pack("llHHi", 0, 0, *event))
