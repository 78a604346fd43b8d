// Guess from its form whether a name is a group's. Such a guess never gives anyone a grade: it only keeps
// the group's members from getting a zero.
import { splitWords } from '../submission/names'

const GROUP_WORDS = 'team|group|groep|gruppe|groupe|grupo|gruppo|equipe|equipo|pair'
const IS_GROUP_WORD = new RegExp(`^(${GROUP_WORDS})$`, 'i')
/** Canvas joins the words of a name, as in `teamone` and `labgroup3`. */
const HAS_GROUP_WORD = new RegExp(`^(${GROUP_WORDS})|(${GROUP_WORDS})\\d*$`)

export function isGroupWord(word: string): boolean {
  return IS_GROUP_WORD.test(word)
}

/** Such as `Team One`, `labgroup3` and `12`. */
export function soundsLikeGroup(name: string): boolean {
  return /^\d{1,2}$/.test(name) || splitWords(name).some((word) => HAS_GROUP_WORD.test(word))
}

/** Such as `a.lee` and `S10245`, but not `Otters`. */
export function looksLikeUsername(name: string): boolean {
  return /^([a-z\d._@-]+|\S*\d{4}\S*)$/.test(name) && !soundsLikeGroup(name)
}
