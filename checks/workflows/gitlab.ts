// The GitLab CI jobs that `docproof init --gitlab` writes. They have a file of their own, which the pipeline includes.
import {
  CI_CACHE_MEGABYTES,
  ciCommand,
  indent,
  installation,
  LEAVE_VERDICT_TO_MERGE,
  type PackageSource,
  posixWords,
  type WorkflowFile,
  type WorkflowOptions,
} from './options.js';

export const JOBS_PATH = '.gitlab/docproof.yml';

export const PIPELINE: WorkflowFile = {
  path: '.gitlab-ci.yml',
  text: `include:
  # Runs \`docproof ci\` on each merge request.
  - local: ${JOBS_PATH}
`,
};

/** GitLab keeps only artifacts and caches that are inside the checkout. */
const REPORT = '.docproof/report';
const CACHE = '.docproof/cache';
const SHARDS = '.docproof/shards';

export function gitlabJobs(source: PackageSource, options: WorkflowOptions): WorkflowFile {
  const jobs = options.shards > 1 ? shardedJobs(options) : reportingJob(ciCommand(options), []);
  return { path: JOBS_PATH, text: `${sharedSetUp(source, options.prefix)}\n${jobs}` };
}

function sharedSetUp(source: PackageSource, prefix: string): string {
  const { commands, bin } = installation(source, '${TMPDIR:-/tmp}/docproof');
  const enterProject = prefix === '' ? [] : [posixWords('cd', `./${prefix}`)];
  return `.docproof:
  image: rust:trixie
  variables:
    GIT_DEPTH: '0'
    GIT_SUBMODULE_STRATEGY: recursive
    DOCPROOF_CACHE_DIR: $CI_PROJECT_DIR/${CACHE}
    DOCPROOF_CACHE_MB: '${CI_CACHE_MEGABYTES}'
  # One for each branch, so that no merge request can change what another one is compared with.
  cache:
    key: docproof-$CI_COMMIT_REF_SLUG
    paths: [${CACHE}/]
    when: always
  rules:
    - if: $CI_PIPELINE_SOURCE == "merge_request_event"
      when: always
  before_script:
    - apt-get update -qq
    - apt-get install -qq --no-install-recommends nodejs npm chromium
    - |
${indent([...enterProject, ...commands, `export PATH="${bin}:$PATH"`], 6)}
`;
}

function shardedJobs(options: WorkflowOptions): string {
  const part = `--shard "$CI_NODE_INDEX/$CI_NODE_TOTAL" -o "$CI_PROJECT_DIR/${SHARDS}/$CI_NODE_INDEX"`;
  const merge = `docproof ci --merge "$CI_PROJECT_DIR"/${SHARDS}/*`;
  return `docproof-shard:
  extends: .docproof
  parallel: ${options.shards}
  script:
    - ${ciCommand(options)} ${part} ${LEAVE_VERDICT_TO_MERGE}
  artifacts:
    when: always
    paths: [${SHARDS}/]

${reportingJob(merge, ['docproof-shard'])}`;
}

function reportingJob(command: string, needs: readonly string[]): string {
  return `docproof:
  extends: .docproof
  needs: [${needs.join(', ')}]
  script:
    - ${command} -o "$CI_PROJECT_DIR/${REPORT}"
  artifacts:
    when: always
    expose_as: docs report
    paths: [${REPORT}/]
    reports:
      junit: ${REPORT}/junit.xml
`;
}
