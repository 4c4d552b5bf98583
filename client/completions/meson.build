datadir = get_option('datadir')

install_data('lcdctl.bash', rename: 'lcdctl', install_dir: datadir / 'bash-completion/completions')
install_data('lcdctl.fish', install_dir: datadir / 'fish/vendor_completions.d')
# Debian's zsh looks in another folder under /usr than under /usr/local.
zsh_folder = get_option('prefix') == '/usr' ? 'vendor-completions' : 'site-functions'
install_data('_lcdctl', install_dir: datadir / 'zsh' / zsh_folder)
