// A .vsix is a zip of the extension's files, with two that describe them.
import { extname } from 'node:path';
import { zipSync } from 'fflate';

const escape = (text) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
const mediaTypes = { '.json': 'application/json', '.js': 'application/javascript', '.md': 'text/markdown', '.vsixmanifest': 'text/xml' };

/** `files` maps each path in the extension to its text or bytes. The same files give the same bytes. */
export function vsixOf(manifest, files) {
  const entries = {
    'extension.vsixmanifest': packageManifest(manifest),
    ...Object.fromEntries(
      Object.entries({ 'package.json': JSON.stringify(manifest, null, 2), ...files }).map(([path, content]) => [
        `extension/${path}`,
        content,
      ]),
    ),
  };
  const all = { '[Content_Types].xml': contentTypes(Object.keys(entries)), ...entries };
  return zipSync(Object.fromEntries(Object.entries(all).map(([path, content]) => [path, Buffer.from(content)])), {
    mtime: new Date(2000, 0, 1),
  });
}

function contentTypes(paths) {
  const extensions = [...new Set(paths.map((path) => extname(path)))].filter(Boolean);
  return `<?xml version="1.0" encoding="utf-8"?>
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
${extensions.map((each) => `  <Default Extension="${each}" ContentType="${mediaTypes[each] ?? 'application/octet-stream'}"/>`).join('\n')}
</Types>
`;
}

function packageManifest({ name, version, publisher, displayName, description, categories, engines }) {
  return `<?xml version="1.0" encoding="utf-8"?>
<PackageManifest Version="2.0.0" xmlns="http://schemas.microsoft.com/developer/vsx-schema/2011">
  <Metadata>
    <Identity Language="en-US" Id="${name}" Version="${version}" Publisher="${publisher}"/>
    <DisplayName>${escape(displayName)}</DisplayName>
    <Description xml:space="preserve">${escape(description)}</Description>
    <Categories>${escape(categories.join())}</Categories>
    <Properties>
      <Property Id="Microsoft.VisualStudio.Code.Engine" Value="${escape(engines.vscode)}"/>
      <Property Id="Microsoft.VisualStudio.Code.ExtensionKind" Value="workspace"/>
    </Properties>
    <License>extension/LICENSE.txt</License>
  </Metadata>
  <Installation><InstallationTarget Id="Microsoft.VisualStudio.Code"/></Installation>
  <Dependencies/>
  <Assets>
    <Asset Type="Microsoft.VisualStudio.Code.Manifest" Path="extension/package.json" Addressable="true"/>
    <Asset Type="Microsoft.VisualStudio.Services.Content.Details" Path="extension/README.md" Addressable="true"/>
    <Asset Type="Microsoft.VisualStudio.Services.Content.License" Path="extension/LICENSE.txt" Addressable="true"/>
  </Assets>
</PackageManifest>
`;
}
