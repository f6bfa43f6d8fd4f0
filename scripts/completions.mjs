// Writes the completions for bash, zsh and fish from the command's one definition of its options.

function optionsOf({ OPTION_GROUPS }) {
  return Object.values(OPTION_GROUPS)
    .flatMap(Object.entries)
    .map(([name, option]) => {
      const spellings = [`--${name}`, ...(option.short ? [`-${option.short}`] : [])];
      return { name, spellings, takes: [], ...option };
    });
}

const quoted = (text) => `'${text.replaceAll("'", "'\\''")}'`;

export function bashCompletion(definition) {
  const options = optionsOf(definition);
  const offer = (words) => `COMPREPLY=($(compgen -W ${quoted(words.join(' '))} -- "$current"))`;
  const action = ({ takes: [value], choices }) => {
    if (choices) return offer(choices);
    if (value === 'DIR') return 'compopt +o default -o dirnames';
    return value === 'FILE' ? ':' : 'compopt +o default';
  };
  const cases = options
    .filter(({ takes }) => takes.length > 0)
    .map((option) => `    ${option.spellings.join('|')}) ${action(option)}; return ;;`);
  return `_xslt_run() {
  local current=\${COMP_WORDS[COMP_CWORD]}
  COMPREPLY=()
  case \${COMP_WORDS[COMP_CWORD - 1]} in
${cases.join('\n')}
  esac
  if [[ $current == -* ]]; then ${offer(options.flatMap(({ spellings }) => spellings))}; fi
}
complete -o default -F _xslt_run xslt-run
`;
}

export function zshCompletion(definition) {
  const actions = { FILE: '_files', DIR: '_files -/' };
  const specifications = optionsOf(definition).flatMap(({ spellings, takes, choices, help }) => {
    const values = takes.map((value) => `:${value}:${choices ? `(${choices.join(' ')})` : (actions[value] ?? ' ')}`);
    return spellings.map((spelling) => quoted(`*${spelling}[${help.replace(/[[\]:]/g, '\\$&')}]${values.join('')}`));
  });
  return `#compdef xslt-run\n${['_arguments -S', ...specifications, "'*:file:_files'"].join(' \\\n  ')}\n`;
}

export function fishCompletion(definition) {
  const values = ({ takes: [value], choices }) => {
    if (choices) return ` -x -a ${quoted(choices.join(' '))}`;
    if (value === 'DIR') return " -x -a '(__fish_complete_directories)'";
    return value === undefined ? '' : value === 'FILE' ? ' -r' : ' -x';
  };
  const line = (option) =>
    `complete -c xslt-run -l ${option.name}${option.short ? ` -s ${option.short}` : ''}${values(option)} -d ${quoted(option.help)}\n`;
  return optionsOf(definition).map(line).join('');
}
