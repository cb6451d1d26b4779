# Finds the pull request of a finished run, and writes its comment. A fork controls the artifact, so the number and
# the result come from GitHub, and the summary is only ever quoted.
set -euo pipefail
run() { jq -r ".workflow_run.$1" "$GITHUB_EVENT_PATH"; }

number=$(
  gh api --method GET "repos/$GITHUB_REPOSITORY/pulls" -f state=open \
    -f "head=$(run head_repository.owner.login):$(run head_branch)" |
    jq --arg commit "$(run head_sha)" --argjson repository "$(run head_repository.id)" \
      'map(select(.head.sha == $commit and .head.repo.id == $repository) | .number) | select(length == 1)[0]'
)
if [[ -z $number ]]; then
  echo 'No comment: this commit is not the head of exactly one open pull request.'
  exit 0
fi

{
  echo "[This run]($(run html_url)) on $(run head_sha) ended in **$(run conclusion)**."
  if [[ -f $SUMMARY && ! -L $SUMMARY ]]; then
    printf "Its artifact holds the full report. The summary below was written by the pull request's own job.\n\n"
    # A zero-width space after @ keeps a name from notifying anyone. A comment holds 65,536 characters.
    quoted=$RUNNER_TEMP/quoted.md
    head -c 100000 "$SUMMARY" | tr -d '\r' | LC_ALL=C sed $'s/^/> /; s/@/@\xe2\x80\x8b/g' > "$quoted"
    head -c 64000 "$quoted"
    [[ $(wc -c < "$quoted") -le 64000 ]] || printf '\n\nThe rest is in the report.\n'
  else
    echo 'It wrote no summary. Its log says why.'
  fi
} > "$RUNNER_TEMP/comment.md"
echo "number=$number" >> "$GITHUB_OUTPUT"
