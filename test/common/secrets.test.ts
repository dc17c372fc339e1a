import { expect, test } from 'vitest';
import { hideSecrets, REDACTED, secretsAmong } from '../../src/common/secrets.js';

test.each([
  ["OPTIONS (user 'me', password 'it''s')", "OPTIONS (user 'me', password #)"],
  [`OPTIONS ('fs.s3a.secret.key' = "x", a 'b')`, "OPTIONS ('fs.s3a.secret.key' = #, a 'b')"],
  ["url 'jdbc:mysql://me:p@ss@host/db?a=1&password=x&b=2'", "url 'jdbc:mysql://me:#@host/db?a=1&password=#&b=2'"],
  ['SET my.token = a b', 'SET my.token = #'],
  ["SELECT aes_decrypt(unhex(a), 'k)'), 1", 'SELECT aes_decrypt(#), 1'],
  ['Filter (api_key#3 = abc def)', 'Filter (api_key#3 = #)'],
  ['[EqualTo(user_password,abc), IsNotNull(a)]', '[EqualTo(user_password,#), IsNotNull(a)]'],
  ["SELECT password, 'a' FROM tokens", "SELECT password, 'a' FROM tokens"],
])('%s', (text, hidden) => {
  expect(hideSecrets(text).replaceAll(REDACTED, '#')).toBe(hidden);
});

test('a known secret is hidden wherever it is', () => {
  expect(hideSecrets('(a#1 = hunter2)', secretsAmong({ 'my.password': 'hunter2', other: 'a#1 ' }))).toBe(
    `(a#1 = ${REDACTED})`,
  );
});
