// Recognise a roster's columns by their headings, in several languages. They are compared after
// `foldName`.
import { SYSTEMS } from '../lms/systems/list'
import { foldName } from '../submission/names'

const HEADINGS = {
  id: `id identifier userid studentid studentnumber studentno studentnr
    idnumber number nr username user login loginid netid account github githubusername githublogin githubhandle rosteridentifier
    matrikelnummer matrikelnr idnummer kennung anmeldename benutzername studentnummer studentennummer gebruikersnaam identificatie
    identifiant numerodidentification numeroetudiant nomdutilisateur identificador numerodeid nombredeusuario matricula matricola identificativo`,
  email:
    'email emailaddress mail emailadresse emailadres mailadres courriel adressedecourriel direcciondecorreo correo enderecodeemail indirizzoemail',
  name: `name student fullname studentname displayname sortablename learner naam volledigenaam vollstandigername nomcomplet nombrecompleto
    nomecompleto`,
  first: 'firstname first givenname forename preferredname voornaam vorname prenom nombre nome',
  last: 'lastname last surname familyname achternaam nachname nom nomdefamille apellido apellidos cognome sobrenome',
  group: 'group team groupname teamname groups groep gruppe groupe grupo gruppo equipe equipo',
  extension:
    'extension extensions extendeduntil extensionuntil extensiondate extensionduedate due duedate deadline uitstel verlangerung',
  role: 'role',
}

export type ColumnKind = keyof typeof HEADINGS

const KINDS = new Map(
  Object.entries(HEADINGS).flatMap(([kind, names]) =>
    names.split(/\s+/).map((name) => [name, kind as ColumnKind]),
  ),
)
for (const heading of SYSTEMS.flatMap(({ gradebook }) => gradebook?.idHeadings ?? []))
  KINDS.set(heading, 'id')

export function classifyHeading(heading: string): ColumnKind | undefined {
  return KINDS.get(foldName(heading))
}

export function identifiesStudent(kind: ColumnKind | undefined): boolean {
  return kind !== undefined && ['id', 'email', 'name', 'first', 'last'].includes(kind)
}

export function scoreRosterHeader(cells: string[]): number {
  let known = cells.filter((cell) => identifiesStudent(classifyHeading(cell))).length
  for (const { gradebook } of SYSTEMS) known += gradebook?.countHeadings?.(cells) ?? 0
  // A title may be the word "Student" too, but the header is wider.
  return known && known + Math.min(cells.filter(Boolean).length, 9) / 10
}
