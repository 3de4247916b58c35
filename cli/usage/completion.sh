# shellcheck shell=bash
# Completion of hywarp for bash 4.2 and later. It needs no other package.

_hywarp_offer_words() {
    local word
    for word in "${@:2}"; do
        if [[ $word == "$1"* ]]; then COMPREPLY+=("$word"); fi
    done
}

# Readline then quotes the names, and ends those of folders with a slash.
_hywarp_offer_paths() {
    local path
    while IFS= read -r path; do
        COMPREPLY+=("$path")
        compopt -o filenames 2>/dev/null
    done < <(compgen -A "$2" -- "$1")
}

_hywarp_offer_types() {
    local line
    while IFS= read -r line; do
        if [[ $line =~ ^\ \ ([^ ]+) ]]; then _hywarp_offer_words "$1" "${BASH_REMATCH[1]}"; fi
    done < <("${COMP_WORDS[0]/#\~/$HOME}" components 2>/dev/null)
}

# Sets `words` to those up to the cursor. Bash splits words at = and :, so they are joined again.
_hywarp_read_words() {
    local rest=$COMP_LINE piece i
    for ((i = 0; i <= COMP_CWORD; i++)); do
        piece=${COMP_WORDS[i]}
        if ((i == 0)) || [[ $rest == [[:space:]]* ]]; then words+=(''); fi
        words[${#words[@]} - 1]+=$piece
        rest=${rest#*"$piece"}
    done
}

_hywarp() {
    local -a commands=() words=() offered=()
    local -A takes=() options=() choices=()
    # %TABLES%
    COMPREPLY=()
    _hywarp_read_words
    local typed=$2 last=$((${#words[@]} - 1)) command=${words[1]:-none} subject word
    if ((last <= 1)); then
        _hywarp_offer_words "$typed" "${commands[@]}" --help
        return
    fi
    [[ ${options[$command]:-} ]] || return 0

    # The subject is the option or the command whose argument is being typed.
    subject=$command
    for word in "${words[@]:2:last-2}"; do
        if [[ $word == --* && ${choices[$word]+set} ]]; then
            subject=$word
        elif [[ $subject == --* ]]; then
            subject=$command
        elif [[ $word != -* ]]; then
            takes[$command]=nothing
        fi
    done
    word=${words[last]}
    if [[ $word == --*=* ]]; then
        subject=${word%%=*}
    elif [[ $subject != --* && ($word == -* || ${takes[$command]} == nothing) ]]; then
        read -ra offered <<<"${options[$command]}"
        _hywarp_offer_words "$word" "${offered[@]}"
        return
    fi

    read -ra offered <<<"${choices[$subject]:-}"
    _hywarp_offer_words "$typed" "${offered[@]}"
    case ${takes[$subject]:-} in
        file) _hywarp_offer_paths "$typed" file ;;
        folder) _hywarp_offer_paths "$typed" directory ;;
        command) _hywarp_offer_words "$typed" "${commands[@]}" ;;
        type)
            _hywarp_offer_types "$typed"
            ((${#COMPREPLY[@]} > 0)) || _hywarp_offer_paths "$typed" file
            ;;
    esac
}

complete -F _hywarp hywarp
