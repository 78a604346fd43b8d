// The class report: one file, in which all that students wrote is data and never markup.
import { createHash } from 'node:crypto'
import { fingerprint } from '../common/hash'
import { printable } from '../common/text'
import { isWorthListing } from '../grading/results'
import { markOf, type Entry } from './class-tally'
import type { ClassSummary, StudentDetail } from './page/data'
import { scoreOf } from './phrases'

const MOST_PICTURE_BYTES = 64 * 2 ** 20

const BODY = `<h1>Class report</h1>
<p id="facts"></p>
<noscript>This report needs JavaScript. The same grades are in grades.csv.</noscript>
<div id="ungraded" class="alert" hidden></div>
<h2>Scores</h2>
<ol id="distribution"></ol>
<h2>Tests, by failure rate</h2>
<div id="ranking"></div>
<h2 id="students" tabindex="-1">Students</h2>
<p class="controls"><label>Search <input id="search" type="search"></label>
<button id="clear" hidden></button> <span id="count" role="status"></span></p>
<p class="legend">✓ passed · ✗ failed · T timed out · – not run · ! could not test</p>
<div class="scroll" tabindex="0" role="region" aria-labelledby="students"><table id="grid"><thead></thead><tbody></tbody></table></div>
<p class="controls"><button id="previous">Previous</button> <button id="next">Next</button></p>
<dialog id="detail" aria-labelledby="detail-name"><form method="dialog"><h2 id="detail-name"></h2><button>Close</button></form><div id="detail-body"></div></dialog>`

/** Written as it goes, so that a large class is never in memory at once. */
export class ClassPage {
  private students = 0
  private readonly pictures = new Map<string, number>()
  private pictureBytes = 0

  constructor(
    private readonly write: (text: string) => unknown,
    style: string,
    private readonly script: string,
  ) {
    const hash = (text: string): string => `'sha256-${createHash('sha256').update(text).digest('base64')}'`
    const policy = `default-src 'none'; img-src data:; style-src ${hash(style)}; script-src ${hash(script)}`
    write(`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Class report</title>
<style>${style}</style>
</head>
<body>
<main>${BODY}</main>
`)
  }

  /** The browser parses a block only when it is asked for. */
  private data(id: string, value: unknown): void {
    this.write(
      `<script type="application/json" id="${id}">${JSON.stringify(value).replaceAll('<', '\\u003c')}</script>\n`,
    )
  }

  private picture(entry: Entry, path: string): number | string {
    const png = entry.figure(path)
    const key = png && fingerprint([png])
    if (png && key && !this.pictures.has(key) && this.pictureBytes + png.length <= MOST_PICTURE_BYTES) {
      this.data(`picture-${this.pictures.size}`, png.toString('base64'))
      this.pictures.set(key, this.pictures.size)
      this.pictureBytes += png.length
    }
    return this.pictures.get(key ?? '') ?? `students/${entry.slug}/${path}`
  }

  addStudent(entry: Entry): void {
    const detail: StudentDetail = {
      files: (entry.results?.files ?? []).map((file) => ({
        name: file.name,
        score: scoreOf(file),
        notes: [file.problem?.message ?? [], file.notices].flat(),
        tests: file.tests.filter(isWorthListing).map((test) => ({
          description: test.description,
          mark: markOf(test),
          score: scoreOf(test),
          message: file.problem && test.hidden ? '' : test.message,
          figures: test.figures.map((path) => this.picture(entry, path)),
        })),
      })),
      code: entry.code.map(({ path, text }) => ({ path: printable(path), text: printable(text) })),
    }
    this.data(`student-${this.students++}`, detail)
  }

  finish(summary: ClassSummary): void {
    this.data('summary', {
      ...summary,
      students: summary.students.map((row) => ({ ...row, name: printable(row.name) })),
    })
    this.write(`<script type="module">${this.script}</script>\n</body>\n</html>\n`)
  }
}
