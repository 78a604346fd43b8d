// How much confinement is left on a kernel that lacks or refuses a part of it.
import { Sandbox } from '../../src/runner/sandbox'
import { hostWith } from '../support/host'

const sandboxOn = (kernel = {}, mode = 'auto') =>
  new Sandbox(mode, hostWith(), { landlock: 6, seccomp: true, readsCalls: true, ...kernel })
const refuse = (sandbox, call) =>
  sandbox.fallBack(sandbox.confinement, { setupError: 'OSError', refusal: { call, code: 'EPERM' } })

test('without seccomp it is partial, or refused where it is required', () => {
  expect(sandboxOn({ seccomp: false }).record).toMatchObject({ level: 'partial', landlockAbi: 6 })
  expect(() => sandboxOn({ seccomp: false }, 'required')).toThrow(/required, but this kernel has no seccomp/)
})

test('where tracing is forbidden it is full, with a warning that right code may fail', () => {
  const { record, notices } = sandboxOn({ readsCalls: false })
  expect([record.level, notices]).toEqual(['full', [expect.stringContaining('also in right code')]])
})

test('each refusal drops one mechanism, so that trying again comes to an end', () => {
  const sandbox = sandboxOn()
  const left = [1, 2, 3].map(() => (refuse(sandbox, 'seccomp'), sandbox.confinement))
  expect(left).toEqual([
    { landlock: 6, seccomp: true, broker: false },
    { landlock: 6, seccomp: false, broker: false },
    null,
  ])
  expect(sandbox.record).toMatchObject({ level: 'partial', reason: 'the kernel refused seccomp (EPERM)' })
  expect(() => refuse(sandbox, 'seccomp')).toThrow('The tests could not be started (OSError).')
})

test('a refusal of Landlock keeps seccomp, and drops nothing where the sandbox is required', () => {
  const [auto, required] = [sandboxOn(), sandboxOn({}, 'required')]
  refuse(auto, 'landlock_restrict_self')
  expect(auto.confinement).toEqual({ landlock: 0, seccomp: true, broker: true })
  expect(() => refuse(required, 'landlock_restrict_self')).toThrow(/required.*outside this container/)
  expect(required.record.level).toBe('full')
})
