import { expect, test } from 'vitest';
import { parseAddress } from '../../src/connect/address.js';

test.each([
  ['sc://spark.example', 'spark.example:15002', false],
  ['sc://spark.example:443/;use_ssl=true', 'spark.example:443', true],
  ['sc://spark.example/;token=t', 'spark.example:15002', true],
  ['sc://spark.example/;Authorization=Basic%20t', 'spark.example:15002', true],
  ['sc://127.0.0.1.example/;token=t', '127.0.0.1.example:15002', true],
  ['sc://127.0.0.999/;token=t', '127.0.0.999:15002', true],
  ['sc://localhost/;token=t', 'localhost:15002', false],
  ['sc://[::1]:7/;token=t', '[::1]:7', false],
])('%s', (url, target, usesTls) => {
  expect(parseAddress(url)).toMatchObject({ target, usesTls });
});

test('parameters that Spark does not define are headers', () => {
  const address = parseAddress('sc://h/;user_id=ann;token=a%3Bb==;X-Team=data', 'unused');
  expect(address.userId).toBe('ann');
  expect(Object.fromEntries(address.headers())).toEqual({ authorization: 'Bearer a;b==', 'x-team': 'data' });
});

test('a token from the environment also turns TLS on', () => {
  expect(parseAddress('sc://h', 't').usesTls).toBe(true);
});

test.each([
  'sc://h/;token=sesame;use_ssl=false',
  'sc://h;token=sesame',
  'http://h/;token=sesame',
  'sc://h:99999/;token=sesame',
  'sc://h/;sesame',
  'sc://h/;token=sesame%',
  'sc://h/;token=sesame%0A',
  'sc://h/;use_ssl=sesame',
  'sc://h/;session_id=sesame',
])('%s is refused without being quoted', (url) => {
  expect(() => parseAddress(url)).toThrow(/^\[INVALID_CONNECT_URL\](?!.*sesame)/);
});
