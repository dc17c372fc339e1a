// Generated from the definitions in src/functions by `npm run generate`.
import type { Column, ColumnOrName } from '../../column.js';
import { call, named } from '../arguments.js';

/** The same day some months later, or that month's last day if it is shorter. */
export const add_months = (start: ColumnOrName, months: ColumnOrName | number): Column => call('add_months', named(start), named(months));

/** The date in the session's time zone when the query started. */
export const current_date = (): Column => call('current_date');

/** The date in the session's time zone when the query started. */
export const curdate = (): Column => call('curdate');

/** The instant at which the query started. */
export const current_timestamp = (): Column => call('current_timestamp');

/** The instant at which the query started. */
export const now = (): Column => call('now');

/** The id of the session's time zone. */
export const current_timezone = (): Column => call('current_timezone');

/** The date some days later. */
export const date_add = (start: ColumnOrName, days: ColumnOrName | number): Column => call('date_add', named(start), named(days));

/** The date some days later. */
export const dateadd = (start: ColumnOrName, days: ColumnOrName | number): Column => call('dateadd', named(start), named(days));

/** A date or a timestamp as text, by one of Spark's datetime patterns. */
export const date_format = (timestamp: ColumnOrName, fmt: Column | string): Column => call('date_format', named(timestamp), fmt);

/** The date some days after 1970-01-01. */
export const date_from_unix_date = (days: ColumnOrName): Column => call('date_from_unix_date', named(days));

/** The date some days earlier. */
export const date_sub = (start: ColumnOrName, days: ColumnOrName | number): Column => call('date_sub', named(start), named(days));

/** The start of the unit, from YEAR down to MICROSECOND, that holds `timestamp`. An unknown unit gives NULL. */
export const date_trunc = (unit: Column | string, timestamp: ColumnOrName): Column => call('date_trunc', unit, named(timestamp));

/** The number of days from `start` to `end`. */
export const datediff = (end: ColumnOrName, start: ColumnOrName): Column => call('datediff', named(end), named(start));

/** The number of days from `start` to `end`. */
export const date_diff = (end: ColumnOrName, start: ColumnOrName): Column => call('date_diff', named(end), named(start));

/** The day of the month. */
export const day = (date: ColumnOrName): Column => call('day', named(date));

/** The day of the month. */
export const dayofmonth = (date: ColumnOrName): Column => call('dayofmonth', named(date));

/** The day of the week, in three English letters. */
export const dayname = (date: ColumnOrName): Column => call('dayname', named(date));

/** The day of the week, from 1 for Sunday to 7 for Saturday. */
export const dayofweek = (date: ColumnOrName): Column => call('dayofweek', named(date));

/** The day of the year, from 1. */
export const dayofyear = (date: ColumnOrName): Column => call('dayofyear', named(date));

/** One field of a date, a timestamp or an interval: YEAR, YEAROFWEEK, QUARTER, MONTH, WEEK, DAY, DAYOFWEEK, DAYOFWEEK_ISO, DOY, HOUR, MINUTE, SECOND. SECOND has its fraction. */
export const extract = (field: Column, source: ColumnOrName): Column => call('extract', named(field), named(source));

/** One field of a date, a timestamp or an interval: YEAR, YEAROFWEEK, QUARTER, MONTH, WEEK, DAY, DAYOFWEEK, DAYOFWEEK_ISO, DOY, HOUR, MINUTE, SECOND. SECOND has its fraction. */
export const date_part = (field: Column, source: ColumnOrName): Column => call('date_part', named(field), named(source));

/** One field of a date, a timestamp or an interval: YEAR, YEAROFWEEK, QUARTER, MONTH, WEEK, DAY, DAYOFWEEK, DAYOFWEEK_ISO, DOY, HOUR, MINUTE, SECOND. SECOND has its fraction. */
export const datepart = (field: Column, source: ColumnOrName): Column => call('datepart', named(field), named(source));

/** The instant some seconds after 1970-01-01 00:00 UTC, as text by a pattern. The default is `yyyy-MM-dd HH:mm:ss`. */
export const from_unixtime = (unix_time: ColumnOrName, fmt?: Column | string): Column => call('from_unixtime', named(unix_time), fmt);

/** Takes `timestamp` for a time in UTC, and gives the time in `timezone` then. */
export const from_utc_timestamp = (timestamp: ColumnOrName, timezone: Column | string): Column => call('from_utc_timestamp', named(timestamp), timezone);

/** The hour that a clock in the session's time zone shows, as a whole number. */
export const hour = (timestamp: ColumnOrName): Column => call('hour', named(timestamp));

/** The last day of the month that holds `date`. */
export const last_day = (date: ColumnOrName): Column => call('last_day', named(date));

/** What a clock in the session's time zone showed when the query started. */
export const localtimestamp = (): Column => call('localtimestamp');

/** A date from its fields. One that does not exist is an error in ANSI mode, and otherwise NULL. */
export const make_date = (year: ColumnOrName, month: ColumnOrName, day: ColumnOrName): Column => call('make_date', named(year), named(month), named(day));

/** A TIMESTAMP from its fields, read in `timezone` or else the session's. One that does not exist is an error in ANSI mode, and otherwise NULL. */
export const make_timestamp = (year?: ColumnOrName, month?: ColumnOrName, day?: ColumnOrName, hour?: ColumnOrName, min?: ColumnOrName, sec?: ColumnOrName, timezone?: ColumnOrName, ...unsupported: never[]): Column => call('make_timestamp', named(year), named(month), named(day), named(hour), named(min), named(sec), named(timezone), ...unsupported);

/** A TIMESTAMP from its fields, read in `timezone` or else the session's. One that does not exist is an error in ANSI mode, and otherwise NULL. */
export const make_timestamp_ltz = (year: ColumnOrName, month: ColumnOrName, day: ColumnOrName, hour: ColumnOrName, min: ColumnOrName, sec: ColumnOrName, timezone?: ColumnOrName): Column => call('make_timestamp_ltz', named(year), named(month), named(day), named(hour), named(min), named(sec), named(timezone));

/** A TIMESTAMP_NTZ from its fields. One that does not exist is an error in ANSI mode, and otherwise NULL. */
export const make_timestamp_ntz = (year?: ColumnOrName, month?: ColumnOrName, day?: ColumnOrName, hour?: ColumnOrName, min?: ColumnOrName, sec?: ColumnOrName, ...unsupported: never[]): Column => call('make_timestamp_ntz', named(year), named(month), named(day), named(hour), named(min), named(sec), ...unsupported);

/** The minute that a clock in the session's time zone shows, as a whole number. */
export const minute = (timestamp: ColumnOrName): Column => call('minute', named(timestamp));

/** The month, from 1 to 12. */
export const month = (date: ColumnOrName): Column => call('month', named(date));

/** The month, in three English letters. */
export const monthname = (date: ColumnOrName): Column => call('monthname', named(date));

/** The months from `start` to `end`. It is whole when both fall on the same day of the month or both on the last; otherwise the fraction counts 31 days to a month, and is rounded to 8 digits unless `roundOff` is false. */
export const months_between = (end: ColumnOrName, start: ColumnOrName, roundOff?: Column | boolean): Column => call('months_between', named(end), named(start), roundOff);

/** The first date after `start` on a day of the week, named in English by two letters, three or all. */
export const next_day = (start: ColumnOrName, day_of_week: Column | string): Column => call('next_day', named(start), day_of_week);

/** The quarter of the year, from 1 to 4. */
export const quarter = (date: ColumnOrName): Column => call('quarter', named(date));

/** The second that a clock in the session's time zone shows, as a whole number. */
export const second = (timestamp: ColumnOrName): Column => call('second', named(timestamp));

/** The window from `time` until `gap` later, as a column `session_window` with `start` and `end`. GROUP BY merges the windows of a group that touch. */
export const session_window = (time: ColumnOrName, gap: Column | string): Column => call('session_window', named(time), gap);

/** The start of the bucket that holds `ts`, where buckets of one size lie end to end from `origin`, by default the start of 1970. */
export const time_bucket = (bucketSize: Column, ts: ColumnOrName, origin?: Column): Column => call('time_bucket', named(bucketSize), named(ts), named(origin));

/** The instant some microseconds after 1970-01-01 00:00 UTC. */
export const timestamp_micros = (microseconds: ColumnOrName): Column => call('timestamp_micros', named(microseconds));

/** The instant some milliseconds after 1970-01-01 00:00 UTC. */
export const timestamp_millis = (milliseconds: ColumnOrName): Column => call('timestamp_millis', named(milliseconds));

/** The instant some seconds after 1970-01-01 00:00 UTC. */
export const timestamp_seconds = (seconds: ColumnOrName): Column => call('timestamp_seconds', named(seconds));

/** A timestamp some units later. Days and longer units follow the calendar; shorter ones are elapsed time. */
export const timestampadd = (unit: ColumnOrName | number, quantity: ColumnOrName | number, timestamp: ColumnOrName | number): Column => call('timestampadd', named(unit), named(quantity), named(timestamp));

/** A timestamp some units later. Days and longer units follow the calendar; shorter ones are elapsed time. */
export const timestamp_add = (unit: Column | string, quantity: ColumnOrName, timestamp: ColumnOrName): Column => call('timestampadd', unit, named(quantity), named(timestamp));

/** The complete units from `start` to `end`, on the clocks of the session's time zone. */
export const timestampdiff = (unit: ColumnOrName | number, start: ColumnOrName | number, end: ColumnOrName | number): Column => call('timestampdiff', named(unit), named(start), named(end));

/** The complete units from `start` to `end`, on the clocks of the session's time zone. */
export const timestamp_diff = (unit: Column | string, start: ColumnOrName, end: ColumnOrName): Column => call('timestampdiff', unit, named(start), named(end));

/** Reads a date by a datetime pattern, or else as CAST does. Text that does not match is an error in ANSI mode, and otherwise NULL. */
export const to_date = (date_str: ColumnOrName, fmt?: Column | string): Column => call('to_date', named(date_str), fmt);

/** Reads a TIMESTAMP by a datetime pattern, or else as CAST does. Text that does not match is an error in ANSI mode, and otherwise NULL. */
export const to_timestamp = (timestamp_str: ColumnOrName, fmt?: Column | string): Column => call('to_timestamp', named(timestamp_str), fmt);

/** Reads a TIMESTAMP by a datetime pattern, or else as CAST does. Text that does not match is an error in ANSI mode, and otherwise NULL. */
export const to_timestamp_ltz = (timestamp_str: ColumnOrName, fmt?: ColumnOrName): Column => call('to_timestamp_ltz', named(timestamp_str), named(fmt));

/** Reads a TIMESTAMP_NTZ by a datetime pattern, or else as CAST does. Text that does not match is an error in ANSI mode, and otherwise NULL. */
export const to_timestamp_ntz = (timestamp_str: ColumnOrName, fmt?: ColumnOrName): Column => call('to_timestamp_ntz', named(timestamp_str), named(fmt));

/** The seconds from 1970-01-01 00:00 UTC to a date, a timestamp, or text in a pattern that is `yyyy-MM-dd HH:mm:ss` by default. */
export const to_unix_timestamp = (timeExp: ColumnOrName, fmt?: ColumnOrName): Column => call('to_unix_timestamp', named(timeExp), named(fmt));

/** Takes `timestamp` for a time in `timezone`, and gives the time in UTC then. */
export const to_utc_timestamp = (timestamp: ColumnOrName, timezone: Column | string): Column => call('to_utc_timestamp', named(timestamp), timezone);

/** The first day of the YEAR, QUARTER, MONTH or WEEK that holds `date`. Any other unit gives NULL. */
export const trunc = (date: ColumnOrName, unit: Column | string): Column => call('trunc', named(date), unit);

/** A TIMESTAMP from its fields, read in `timezone` or else the session's. One that does not exist is NULL. */
export const try_make_timestamp = (year?: ColumnOrName, month?: ColumnOrName, day?: ColumnOrName, hour?: ColumnOrName, min?: ColumnOrName, sec?: ColumnOrName, timezone?: ColumnOrName, ...unsupported: never[]): Column => call('try_make_timestamp', named(year), named(month), named(day), named(hour), named(min), named(sec), named(timezone), ...unsupported);

/** A TIMESTAMP from its fields, read in `timezone` or else the session's. One that does not exist is NULL. */
export const try_make_timestamp_ltz = (year: ColumnOrName, month: ColumnOrName, day: ColumnOrName, hour: ColumnOrName, min: ColumnOrName, sec: ColumnOrName, timezone?: ColumnOrName): Column => call('try_make_timestamp_ltz', named(year), named(month), named(day), named(hour), named(min), named(sec), named(timezone));

/** A TIMESTAMP_NTZ from its fields. One that does not exist is NULL. */
export const try_make_timestamp_ntz = (year?: ColumnOrName, month?: ColumnOrName, day?: ColumnOrName, hour?: ColumnOrName, min?: ColumnOrName, sec?: ColumnOrName, ...unsupported: never[]): Column => call('try_make_timestamp_ntz', named(year), named(month), named(day), named(hour), named(min), named(sec), ...unsupported);

/** Reads a date by a datetime pattern, or else as CAST does. Text that does not match is NULL. */
export const try_to_date = (date_str: ColumnOrName, fmt?: Column | string): Column => call('try_to_date', named(date_str), fmt);

/** Reads a TIMESTAMP by a datetime pattern, or else as CAST does. Text that does not match is NULL. */
export const try_to_timestamp = (timestamp_str: ColumnOrName, fmt?: ColumnOrName): Column => call('try_to_timestamp', named(timestamp_str), named(fmt));

/** The days since 1970-01-01. */
export const unix_date = (date: ColumnOrName): Column => call('unix_date', named(date));

/** The microseconds since 1970-01-01 00:00 UTC, rounded down. */
export const unix_micros = (timestamp: ColumnOrName): Column => call('unix_micros', named(timestamp));

/** The milliseconds since 1970-01-01 00:00 UTC, rounded down. */
export const unix_millis = (timestamp: ColumnOrName): Column => call('unix_millis', named(timestamp));

/** The seconds since 1970-01-01 00:00 UTC, rounded down. */
export const unix_seconds = (timestamp: ColumnOrName): Column => call('unix_seconds', named(timestamp));

/** As `to_unix_timestamp`. With no argument, the seconds to the start of the query. */
export const unix_timestamp = (timeExp?: ColumnOrName, fmt?: Column | string): Column => call('unix_timestamp', named(timeExp), fmt);

/** The day of the week, from 0 for Monday to 6 for Sunday. */
export const weekday = (date: ColumnOrName): Column => call('weekday', named(date));

/** The ISO week: weeks start on Monday, and week 1 holds the year's first Thursday. */
export const weekofyear = (date: ColumnOrName): Column => call('weekofyear', named(date));

/** The window that holds `time`, as a column `window` with `start` and `end`. Windows start every `slide`, counted from 1970 in UTC plus `offset`; where they overlap, the row is repeated for each. */
export const window = (time: ColumnOrName, duration: Column | string, slide?: Column | string, offset?: Column | string): Column => call('window', named(time), duration, slide, offset);

/** The last microsecond of a window. */
export const window_time = (window: ColumnOrName): Column => call('window_time', named(window));

/** The year of a date. */
export const year = (date: ColumnOrName): Column => call('year', named(date));
