# Types `highwater`, each line of the input and a tab into zsh, and prints the words that result.
zmodload zsh/zpty
zpty shell 'TERM=vt100 zsh -f -i'

# Waits for the next prompt: keys that come before it do not reach the line editor.
enter() {
  zpty -w shell "$1"
  zpty -r shell screen '*<ready>*'
}

enter 'fpath=($PWD $fpath); autoload compinit; compinit -u -D; highwater() { print -r -- "$*" >>answers }; PS1="<""ready>"'
while read -r line; do
  enter "highwater $line"$'\t'
done
zpty -d shell
cat answers
