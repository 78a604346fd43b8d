// Moodle's download has a folder for each student and way of handing in, or the same names without folders:
//
//     Ann Lee_501_assignsubmission_file/hello.py
//     Ann Lee_501_assignsubmission_file_hello.py
//     Ann Lee_501_assignsubmission_onlinetext/onlinetext.html
//
// It holds one attempt and no times. 501 is the student's participant number in this assignment only.
import { join } from 'node:path'
import { isFile } from '../../common/files'
import { uploaded } from '../handin'
import { byStudent, entryNames, readOnlineText, type Layout } from '../layout'

const MOODLE = /^(.*?)_(\d+)_assignsubmission_([a-z\d]*)(?:_(.*))?$/s

export function moodleReturnPath(name: string, id: string): string {
  // The last underscore is optional from Moodle 4.1, and needed before.
  return `${name.replace(/[_/\\]/g, ' ')}_${id}_assignsubmission_file_/feedback.html`
}

export const moodle: Layout = {
  system: 'Moodle',
  fits: ({ name }) => MOODLE.test(name),
  read(entries) {
    const parts = entries.map((entry) => {
      const [, name = '', id = '', plugin, file = ''] = MOODLE.exec(entry.name) ?? []
      const page = entry.isFolder ? join(entry.source, 'onlinetext.html') : entry.source
      const isText = plugin === 'onlinetext' && page.endsWith('onlinetext.html') && isFile(page)
      return { entry, student: `${name} ${id}`, name, id, file, page: isText ? page : undefined }
    })
    const handins = byStudent(parts, (own, { name, id }) => ({
      name,
      fullName: name,
      systemId: id,
      handles: [],
      entries: entryNames(own),
      notes: [],
      returnPath: moodleReturnPath(name, id),
      locate: uploaded(
        // An online text's folder also holds the files that were dropped into it.
        own
          .filter(({ page, entry }) => page !== entry.source)
          .map(({ entry, file }) => ({ path: entry.isFolder ? '' : file, source: entry.source, attempt: 0 })),
        own.flatMap(({ page }) => (page ? readOnlineText(page) : [])),
      ),
    }))
    return { handins }
  },
}
