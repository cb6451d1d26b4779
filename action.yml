name: docproof
description: Runs `docproof ci`, which fails a pull request that breaks a Rust crate's API or its docs.
branding:
  icon: book-open
  color: orange

inputs:
  working-directory:
    description: The folder of the package or workspace.
    default: .
  base:
    description: The revision to compare with. By default, the base of the pull request or the commit before the push.
  fail-on:
    description: What fails the check, as a list with commas. By default, `breaking,problems,unchecked`.
  generator:
    description: '`builtin` or `rustdoc`. By default, the one in the settings.'
  build:
    description: A shell command that builds the docs of each side into `{out}`, in place of the generator.
  shard:
    description: Run one part of the checks, such as `2/4`, and leave the verdict to a job with `merge`.
  merge:
    description: Set to `true` to combine the results of the shards.
    default: 'false'
  artifact-name:
    description: The name of the report's artifact. Give each use of the action in a workflow its own.
    default: docs-report
  cache:
    description: Set to `false` to neither restore nor save what earlier runs built.
    default: 'true'

outputs:
  report:
    description: The folder that holds index.html, summary.md, report.json and junit.xml.
    value: ${{ steps.check.outputs.report }}
  report-url:
    description: Where the report can be downloaded.
    value: ${{ steps.upload.outputs.artifact-url }}

runs:
  using: composite
  steps:
    - uses: actions/setup-node@v6
      with:
        node-version: 24
        # Otherwise the project's own package.json decides what is cached, and can fail this step.
        package-manager-cache: false

    - name: Build docproof
      shell: bash
      working-directory: ${{ github.action_path }}
      run: |
        npm ci --include=dev --ignore-scripts --no-audit --no-fund
        npm run build

    - if: inputs.merge == 'true'
      uses: actions/download-artifact@v8
      with:
        pattern: ${{ inputs.artifact-name }}-shard-*
        merge-multiple: true
        path: ${{ runner.temp }}/${{ inputs.artifact-name }}-shards

    - id: cache
      if: inputs.cache == 'true' && inputs.merge != 'true'
      uses: actions/cache/restore@v5
      with:
        path: ${{ runner.temp }}/docproof-cache
        # A saved cache cannot be changed, so each run saves a new one and starts from the latest.
        key: docproof-${{ runner.os }}-${{ inputs.artifact-name }}-${{ github.run_id }}-${{ github.run_attempt }}
        restore-keys: docproof-${{ runner.os }}-${{ inputs.artifact-name }}-

    - id: check
      name: Check the docs
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      # Inputs reach the script as variables, so the shell never reads them as code.
      env:
        INPUT_BASE: ${{ inputs.base }}
        INPUT_FAIL_ON: ${{ inputs.fail-on }}
        INPUT_GENERATOR: ${{ inputs.generator }}
        INPUT_BUILD: ${{ inputs.build }}
        INPUT_SHARD: ${{ inputs.shard }}
        INPUT_MERGE: ${{ inputs.merge }}
        INPUT_ARTIFACT_NAME: ${{ inputs.artifact-name }}
        DOCPROOF_CACHE_DIR: ${{ runner.temp }}/docproof-cache
      run: bash "$GITHUB_ACTION_PATH/actions/check.sh"

    # A run that fails has built both sides too. Every shard builds the same, so only the first saves them.
    - if: ${{ !cancelled() && steps.cache.outputs.cache-primary-key != '' && steps.check.outputs.saves-cache == 'true' }}
      uses: actions/cache/save@v5
      with:
        path: ${{ runner.temp }}/docproof-cache
        key: ${{ steps.cache.outputs.cache-primary-key }}

    - id: upload
      if: ${{ !cancelled() && steps.check.outputs.artifact != '' }}
      uses: actions/upload-artifact@v7
      with:
        name: ${{ steps.check.outputs.artifact }}
        path: ${{ steps.check.outputs.report }}
        overwrite: true
