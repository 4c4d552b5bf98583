# shellcheck shell=bash
# The words that the stages are written in.

# check DESCRIPTION COMMAND...: passes if the command does. In a function, any failing line fails it.
check() {
	[[ -n ${ONLY-} && ,$ONLY, != *,$2,* ]] || basis "$@"
}

# A check that later ones build on, so it runs even if ONLY does not name it.
basis() {
	(
		set -eo pipefail
		"${@:2}"
	) >/tmp/check.out 2>&1
	# shellcheck disable=SC2181  # as a condition, the subshell would ignore its set -e
	if [ $? = 0 ]; then
		echo "ok - $1"
	else
		echo "not ok - $1"
		tail -n 20 /tmp/check.out | sed 's/^/#   /'
	fi
}

# prints PATTERN COMMAND...
prints() {
	local output
	output=$("${@:2}" 2>&1) || true
	# shellcheck disable=SC2053  # it is a pattern
	[[ $output == $1 ]] && return
	echo "${*:2}: wanted \"$1\", got \"$output\""
	return 1
}

# exits STATUS COMMAND...
exits() {
	local status=0
	"${@:2}" || status=$?
	[ "$status" = "$1" ] && return
	echo "${*:2}: wanted status $1, got $status"
	return 1
}

soon() {
	local deadline=$((SECONDS + 40))
	while [ $SECONDS -lt $deadline ]; do
		"$@" >/dev/null 2>&1 && return
		sleep 0.5
	done
	"$@"
}

as() {
	setpriv --reuid "$1" --regid "$1" --init-groups "${@:2}"
}

# property NAME [UNIT]
property() {
	systemctl show --value -p "$1" "${2-lcdd}"
}

journal() {
	journalctl --sync
	journalctl -b -o cat "$@"
}

# Unlike test -w, this is what a program meets.
can_write() {
	# shellcheck disable=SC2016  # the inner shell expands this
	as "$1" sh -c 'true >>"$1"' sh "$2"
}

cannot_write() {
	prints '*Permission denied' can_write "$@"
}
