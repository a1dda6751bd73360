# Has fish complete `highwater` and each line of the input, and prints the words that result.
source ./_highwater
while read -l line
    set -l words (string split ' ' -- $line)
    # fish also offers what has the typed letters anywhere in it.
    set -l offers (complete -C "highwater $line" | string split -f1 \t | string match -- "$words[-1]*")
    if test (count $offers) = 1
        set words[-1] $offers
    end
    echo $words
end
