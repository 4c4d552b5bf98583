/* Ends the processes that the monitor's commands have started, and no others. */
#pragma once

#include <stdbool.h>
#include <sys/types.h>

/* Before the first command. Orphans become the monitor's children, so that none is lost. */
void processes_track(void);

/* That is more than a process group: timeout(1), for one, makes a group of its own. False if it is
 * empty. */
bool processes_kill_session(pid_t session);

/* Also those that have left their command's session. */
void processes_kill_all(void);
