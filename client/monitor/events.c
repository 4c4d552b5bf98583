#include "monitor/events.h"

#include <signal.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "monitor/child.h"
#include "monitor/reader.h"

int events_open(void)
{
	static const int handled[] = { SIGTERM, SIGINT, SIGHUP, SIGCHLD, SIGPIPE };
	sigset_t set;

	sigemptyset(&set);
	for (size_t i = 0; i < COUNT(handled); i++)
		sigaddset(&set, handled[i]);
	sigprocmask(SIG_BLOCK, &set, NULL);
	children_adopt_orphans();
	return signalfd(-1, &set, SFD_CLOEXEC | SFD_NONBLOCK);
}

void events_close(int signals)
{
	children_kill_orphans();
	close(signals);
}

static unsigned read_signals(int signals)
{
	struct signalfd_siginfo info;
	unsigned events = 0;

	while (read(signals, &info, sizeof info) == sizeof info) {
		if (info.ssi_signo == SIGCHLD)
			children_reap();
		else if (info.ssi_signo == SIGHUP)
			events |= EVENT_RELOAD;
		else if (info.ssi_signo != SIGPIPE)
			events |= EVENT_STOP;
	}
	return events;
}

unsigned events_wait(int signals, int daemon, int64_t until)
{
	struct pollfd fds[] = { { signals, POLLIN }, { readers_fd(), POLLIN }, { daemon, POLLIN } };

	children_poll(fds, COUNT(fds), until);
	if (fds[1].revents)
		readers_acknowledge();
	return (fds[0].revents ? read_signals(signals) : 0) | (fds[2].revents ? EVENT_DAEMON : 0);
}
