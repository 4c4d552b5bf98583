/* What nearly every file includes. A build for installing compiles it once, to save time. */
#include <errno.h>
#include <stdint.h>
#include <stdio.h>

#include "basics.h"
