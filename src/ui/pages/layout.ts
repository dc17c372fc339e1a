import { type Content, html, type Markup } from '../html.js';

export interface View {
  readonly title: string;
  readonly body: Content;
}

/** The whole document. The script keeps the `main` of a live one up to date. */
export function documentOf({ title, body }: View, navigation: Content, isLive: boolean): Markup {
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} &middot; Firesteel</title>
<link rel="stylesheet" href="/style.css">
<link rel="icon" href="/icon.svg">
${isLive && html`<script src="/script.js" defer></script>`}
</head>
<body>
<header><a class="brand" href="/"><img src="/icon.svg" alt="">Firesteel</a>${navigation}</header>
<main><h1>${title}</h1>${body}</main>
</body>
</html>`;
}
