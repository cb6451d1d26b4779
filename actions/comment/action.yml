name: docproof comment
description: >-
  In a `workflow_run` workflow, posts the summary of a finished docproof run on its pull request.
  Needs the permissions `actions: read` and `pull-requests: write`.

inputs:
  artifact-name:
    description: The name of the report's artifact.
    default: docs-report

runs:
  using: composite
  steps:
    # A run that wrote no report still replaces the last comment.
    - continue-on-error: true
      uses: actions/download-artifact@v8
      with:
        name: ${{ inputs.artifact-name }}
        path: ${{ runner.temp }}/untrusted/${{ inputs.artifact-name }}
        run-id: ${{ github.event.workflow_run.id }}
        github-token: ${{ github.token }}

    - id: comment
      name: Write the comment
      shell: bash
      env:
        GH_TOKEN: ${{ github.token }}
        SUMMARY: ${{ runner.temp }}/untrusted/${{ inputs.artifact-name }}/summary.md
      run: bash "$GITHUB_ACTION_PATH/write-comment.sh"

    - if: steps.comment.outputs.number != ''
      uses: marocchino/sticky-pull-request-comment@v3
      with:
        header: ${{ inputs.artifact-name }}
        number: ${{ steps.comment.outputs.number }}
        path: ${{ runner.temp }}/comment.md
