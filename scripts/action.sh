#!/usr/bin/env bash
# Turns the inputs of action.yml, which arrive as variables, into one command.
set -eo pipefail
words=(--diagnostics github)

# Adds each line of $1 that is not empty, after the option $2 if there is one.
add_lines() {
  while IFS= read -r line; do
    [ -z "$line" ] || words+=(${2:+"$2"} "$line")
  done <<< "$1"
}

add_lines "$INPUT_STYLESHEET" --stylesheet
add_lines "$INPUT_VALIDATE" --validate
add_lines "$INPUT_OUTPUT" --output
add_lines "$INPUT_OUT_DIR" --out-dir
add_lines "$INPUT_PARAMETERS" --text-param
add_lines "$INPUT_ARGUMENTS"
words+=(--)

# macOS has a bash so old that it would take ** for *, and pass over the files in deeper folders.
if [[ $INPUT_INPUT == *'**'* ]] && ! shopt -s globstar 2> /dev/null; then
  echo '::error::the bash of this runner cannot expand **: give a pattern for each depth'
  exit 3
fi
# A pattern that matches nothing stays as it is, and the command then reports a missing file.
while IFS= read -r pattern; do
  if [ -e "$pattern" ]; then
    words+=("$pattern")
  else
    IFS=
    # shellcheck disable=SC2206
    words+=($pattern)
  fi
done <<< "$INPUT_INPUT"

exec node "$(dirname "$0")/../bin/xslt-run.js" "${words[@]}"
