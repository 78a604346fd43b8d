// A proxy on loopback that answers for github.com and api.github.com itself, with a certificate of its own.
import { execFileSync } from 'node:child_process'
import { createServer } from 'node:https'
import { join } from 'node:path'
import { listen } from './github'
import { folder, read, VENV } from './world'

const MAKE_CERTIFICATE = `
import datetime, pathlib, sys
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization as pem
from cryptography.hazmat.primitives.asymmetric import ec
key, name = ec.generate_private_key(ec.SECP256R1()), x509.Name.from_rfc4514_string("CN=github.com")
now, day = datetime.datetime.now(datetime.timezone.utc), datetime.timedelta(days=1)
hosts = x509.SubjectAlternativeName([x509.DNSName("github.com"), x509.DNSName("api.github.com")])
builder = x509.CertificateBuilder(name, name, key.public_key(), 1, now - day, now + day)
certificate = builder.add_extension(hosts, critical=False).sign(key, hashes.SHA256())
pathlib.Path(sys.argv[1]).write_bytes(key.private_bytes(pem.Encoding.PEM, pem.PrivateFormat.PKCS8, pem.NoEncryption()))
pathlib.Path(sys.argv[2]).write_bytes(certificate.public_bytes(pem.Encoding.PEM))`

/** Returns the `env` that sends a program there. `hub` plays the site, and nothing is passed on. */
export async function asGitHubCom(hub) {
  const [key, cert] = ['key.pem', 'cert.pem'].map((name) => join(folder(), name))
  execFileSync(join(VENV, 'python'), ['-c', MAKE_CERTIFICATE, key, cert])
  const secure = createServer({ key: read(key), cert: read(cert) }, hub.handle)
  const hosts = new Set()
  const proxy = await listen((_, response) => response.writeHead(405).end())
  proxy.server.on('connect', (request, socket) => {
    hosts.add(request.url)
    socket.on('error', () => undefined).write('HTTP/1.1 200 OK\r\n\r\n')
    secure.emit('connection', socket)
  })
  return { hosts, close: proxy.close, env: { https_proxy: proxy.url, NODE_EXTRA_CA_CERTS: cert } }
}
