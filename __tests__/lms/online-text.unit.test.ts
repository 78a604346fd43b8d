// What the teacher reads of a text that was typed into the learning system.
import { join } from 'node:path'
import { readOnlineText } from '../../src/lms/online-text'
import { folder } from '../support/world'

test.each([
  [
    '<html><head><title>Week 1</title></head><body><h1>A</h1><p>b<br>c<br />d</p></body></html>',
    'A\nb\nc\nd',
  ],
  ['<p>if a &lt; b:</p><p>&nbsp; print(&quot;&amp;lt;&quot;)</p>', 'if a < b:\n  print("&lt;")'],
  ['<a class="x" href="https://example.org/?a=1&amp;b=2">mine</a>', 'https://example.org/?a=1&b=2 mine'],
  ['<p title="a > b">Zo&euml;&#8217;s<!-- <b>not</b> this --></p>', 'Zoë’s'],
  ['1 < 2 and 3 > 2', '1 < 2 and 3 > 2'],
  ['<pre>x = 1</pre><style>p {}</style><table><tr><td>1<td>2<tr><td>3</table>', 'x = 1\n1 2 \n3'],
  ['<p>&nbsp;</p>', undefined],
])('%j reads as %j', (html, text) => {
  const found = readOnlineText(join(folder({ 'text.html': html }), 'text.html'))
  expect(found).toEqual(text ? [{ path: 'online text', text }] : [])
})
