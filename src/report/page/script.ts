// The class report's script, which runs in the browser.
import { startDecisions } from './decision'
import { byId } from './dom'
import { listShown, showGrid, startGrid } from './grid'
import { showHeading, showOverview } from './overview'
import { showRanking } from './ranking'
import { onChange } from './state'
import { startStudentView } from './student'

showHeading()
showOverview()
showRanking()
startGrid()
startDecisions()

onChange(() => {
  // While a student's view is open, the page behind it is redrawn only when that closes.
  if (byId<HTMLDialogElement>('detail').open) return
  showOverview()
  showGrid()
})

startStudentView(listShown(), (student) => {
  const origin = document.activeElement?.closest('#attention') ?? byId('grid')
  showOverview()
  showGrid(origin === byId('grid') ? student : undefined)
  const buttons = [...origin.querySelectorAll('button')]
  const target = buttons.find(({ dataset }) => dataset.student === student.name) ?? buttons[0]
  target?.focus()
})
