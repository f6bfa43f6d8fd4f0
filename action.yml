name: xslt-run
description: Transforms XML with XSLT, or validates it with XML Schema and Schematron, and annotates the problems.
branding:
  icon: code
  color: blue

inputs:
  input:
    description: The input files, one name or wildcard pattern a line.
  stylesheet:
    description: The stylesheet. Leave it out to validate only.
  validate:
    description: XML Schema and Schematron files that each input must satisfy, one a line.
  output:
    description: The file for the result of a single input.
  out-dir:
    description: The folder for the results of several inputs.
  parameters:
    description: Text parameters, one NAME=TEXT a line.
  arguments:
    description: Any other words for the command, one a line.

runs:
  using: composite
  steps:
    - name: Build xslt-run
      shell: bash
      run: cd "$GITHUB_ACTION_PATH" && { [ -d dist ] || npm ci --no-audit --no-fund; }
    # Each run stores the cache under a new key, and starts from the newest one for its stylesheet.
    - name: Keep the compile cache
      uses: actions/cache@v4
      with:
        path: ${{ runner.temp }}/xslt-run
        key: xslt-run-${{ runner.os }}-${{ inputs.stylesheet }}-${{ github.job }}-${{ github.run_id }}
        restore-keys: xslt-run-${{ runner.os }}-${{ inputs.stylesheet }}-
    # The inputs go through the environment, so that no text of theirs is ever read as shell code.
    - name: Run xslt-run
      shell: bash
      run: bash "$GITHUB_ACTION_PATH/scripts/action.sh"
      env:
        XDG_CACHE_HOME: ${{ runner.temp }}
        INPUT_INPUT: ${{ inputs.input }}
        INPUT_STYLESHEET: ${{ inputs.stylesheet }}
        INPUT_VALIDATE: ${{ inputs.validate }}
        INPUT_OUTPUT: ${{ inputs.output }}
        INPUT_OUT_DIR: ${{ inputs.out-dir }}
        INPUT_PARAMETERS: ${{ inputs.parameters }}
        INPUT_ARGUMENTS: ${{ inputs.arguments }}
