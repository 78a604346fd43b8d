// Run a suite with pytest alone, so that `verify` can compare.
import type { PlainRun } from '../test-format'
import { rootFolder } from './job'

export const plainPytest: PlainRun = {
  tool: 'pytest',
  module: 'checkpy_tests.formats.pytest.plain',
  arguments: (suite, test, copy) => {
    if (!test) return ['--collect-only', '--import-mode=importlib']
    const settings = test.work?.settings ? ['-c', copy(test.work.settings)] : []
    return [...settings, `--rootdir=${copy(rootFolder(suite, test))}`, ...test.paths.map(copy)]
  },
}
