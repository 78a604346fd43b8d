// A folder of tests on disk: its test files, modules and settings.
import { realpathSync } from 'node:fs'
import { join, relative } from 'node:path'
import { isFolder, isInside, withSlashes } from '../common/files'
import type { FormatName } from '../runner/requests'
import type { Config } from './config'

/** Where tests came from, so that a grade can be reproduced. The results have it under these keys. */
export interface Provenance {
  /** `owner/repo`, or a folder. */
  source: string
  ref: string | null
  sha: string | null
}

export interface TestFile {
  format: FormatName
  /** All the files that test `stem`, of which `path` is the first. */
  paths: string[]
  path: string
  /** The student's file without its extension. */
  stem: string
  /** Its folder within the tests, with `/`; empty at the top. */
  module: string
  /** The key under `files` in checkpy.yml that lists them, if any does. */
  key?: string
}

export interface Suite {
  provenance: Provenance
  /** Where checkpy.yml, requirements.txt, `data` and `solutions` are. */
  root: string
  /** The folder that holds all test files and their helpers. */
  testsFolder: string
  /** The folder whose tests are used: `testsFolder`, or the subfolder of it that the user named. */
  searched: string
  tests: TestFile[]
  config: Config
}

export const SOLUTIONS = 'solutions'
export const CONFIG_NAMES = ['checkpy.yml', 'checkpy.yaml']

export function isSameWork(one: TestFile, other: TestFile): boolean {
  return one.stem === other.stem && one.module === other.module
}

/** The folders that code under test may read. */
export function readableFolders({ root, testsFolder }: Suite): string[] {
  const data = join(root, 'data')
  return isFolder(data) && isInside(realpathSync.native(data), root) ? [testsFolder, data] : [testsFolder]
}

export function nameInRepo(suite: Suite, path: string): string {
  return withSlashes(relative(isInside(path, suite.root) ? suite.root : suite.testsFolder, path))
}
