// A redirect page, which preserves the query and the fragment.
import { html, scriptJson } from '../../../markup/index.js';

export function redirectPage(url: string): string {
  return html`<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="refresh" content="0;URL=${url}">
<title>Redirection</title>
</head>
<body>
<p>Redirecting to <a href="${url}">${url}</a>...</p>
<script>location.replace(${scriptJson(url)} + location.search + location.hash);</script>
</body>
</html>
`.markup;
}
