# shellcheck shell=bash
_lcdctl() {
	local word=$2 candidates
	if [ "$3" = --socket ]; then
		compopt -o default
		return
	fi
	candidates=$("$1" complete -- "${COMP_WORDS[@]:1:COMP_CWORD}" 2>/dev/null)
	mapfile -t COMPREPLY < <(compgen -W "$candidates" -- "$word")
}
complete -F _lcdctl lcdctl
