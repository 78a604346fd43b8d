"use strict";exports.id=9607,exports.ids=[9607],exports.modules={9607:((l,E,o)=>{o.r(E),o.d(E,{run:()=>D});var s=o(3024),m=o.n(s),t=o(8161),a=o.n(t),n=o(6760),f=o.n(n),M=o(6421);const c=d=>`'${d.replaceAll("'","'\\''")}'`;function D({env:d,bundle:O}){const _=(0,s.mkdtempSync)((0,n.join)(d.RUNNER_TEMP??(0,t.tmpdir)(),"checkpy-commands-"));for(const P of["checkpy","checkpy-teach"]){const e=[process.execPath,(0,n.join)(O,`${P}.js`)].map(c);(0,s.writeFileSync)((0,n.join)(_,P),`#!/bin/sh
exec ${e.join(" ")} "$@"
`,{mode:493})}return M.fM(_),Promise.resolve(0)}})};
