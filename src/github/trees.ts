// Read a commit's files through the API, one by one. Unlike an archive, this ignores `export-ignore`.
import type { Access } from './access'
import { connect, ownerAndRepo } from './client'

/** Files, links and submodules by their path. */
export type Tree = Map<string, { mode: string; sha: string }>

interface TreeEntry {
  path: string
  mode: string
  sha: string
  size?: number
}

/** Everything in a commit but its folders. GitHub cuts the list off at 100,000 entries. */
export async function listTree(
  repo: string,
  commit: string,
  access: Access,
): Promise<{ entries: TreeEntry[]; isTruncated: boolean }> {
  const query = { ...ownerAndRepo(repo), tree_sha: commit, recursive: 'true' }
  const { data } = await connect(access).rest.git.getTree(query)
  return { entries: data.tree.filter(({ type }) => type !== 'tree'), isTruncated: data.truncated }
}

/** Throws rather than return part of a tree. */
export async function fetchTree(repo: string, commit: string, access: Access): Promise<Tree> {
  const { entries, isTruncated } = await listTree(repo, commit, access)
  if (isTruncated) throw new Error('it has too many files to list')
  return new Map(entries.map(({ path, mode, sha }) => [path, { mode, sha }]))
}

export async function fetchBlob(repo: string, sha: string, access: Access): Promise<Buffer> {
  const { data } = await connect(access).rest.git.getBlob({ ...ownerAndRepo(repo), file_sha: sha })
  return Buffer.from(data.content, 'base64')
}
