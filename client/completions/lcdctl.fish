function __lcdctl_candidates
    set -l words (commandline -opc)
    set -l current (commandline -ct)
    lcdctl complete -- $words[2..] "$current" 2>/dev/null
end

complete -c lcdctl -f -a '(__lcdctl_candidates)'
complete -c lcdctl -l socket -r -F
