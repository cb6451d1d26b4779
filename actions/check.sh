# Turns the inputs of action.yml into a run of `docproof ci`, and names the artifact to upload.
set -euo pipefail

refuse() {
  echo "::error title=docproof::$1"
  exit 2
}

[[ $INPUT_ARTIFACT_NAME =~ ^[A-Za-z0-9_][A-Za-z0-9_.-]*$ ]] ||
  refuse 'The input artifact-name takes letters, digits, dots, - and _.'
[[ $INPUT_MERGE =~ ^(true|false)$ ]] || refuse 'The input merge takes true or false.'
[[ $INPUT_SHARD =~ ^([0-9]+/[0-9]+)?$ ]] || refuse 'The input shard takes a part and a total, such as 2/4.'
[[ $INPUT_MERGE == false || -z $INPUT_SHARD ]] || refuse 'Give shard and merge to separate jobs.'

artifact=$INPUT_ARTIFACT_NAME
[[ -z $INPUT_SHARD ]] || artifact+="-shard-${INPUT_SHARD%/*}"
report="$RUNNER_TEMP/$artifact"
printf 'artifact=%s\nreport=%s\n' "$artifact" "$report" >> "$GITHUB_OUTPUT"
[[ -n $INPUT_SHARD && $INPUT_SHARD != 1/* ]] || echo 'saves-cache=true' >> "$GITHUB_OUTPUT"

# The whole cache is downloaded and uploaded in each run, so it is kept small.
export DOCPROOF_CACHE_MB=${DOCPROOF_CACHE_MB:-200}

ci=(node "$GITHUB_ACTION_PATH/dist/docproof.js" ci)
[[ -z $INPUT_FAIL_ON ]] || ci+=("--fail-on=$INPUT_FAIL_ON")
if [[ $INPUT_MERGE == true ]]; then
  exec "${ci[@]}" -o "$report" --merge "$RUNNER_TEMP/$INPUT_ARTIFACT_NAME-shards"/*
fi

[[ -z $INPUT_GENERATOR ]] || ci+=("--generator=$INPUT_GENERATOR")
[[ -z $INPUT_BUILD ]] || ci+=("--build=$INPUT_BUILD")
if [[ -z $INPUT_SHARD ]]; then
  exec "${ci[@]}" -o "$report" -- "$INPUT_BASE"
fi

# Exit code 1 is left to the merge, which also fails when a shard wrote no report.
"${ci[@]}" --shard "$INPUT_SHARD" -o "$report/${INPUT_SHARD%/*}" -- "$INPUT_BASE" || [[ $? -eq 1 ]]
