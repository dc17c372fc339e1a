-- Sales per year, from three CSV files without headers. Run it from the repository's root:
--   npx spark-sql -f examples/sales-report/report.sql

CREATE TEMPORARY VIEW orders (number STRING, location STRING, day DATE)
USING csv OPTIONS (path 'examples/sales-report/orders.csv');

CREATE TEMPORARY VIEW order_lines (number STRING, line INT, item STRING, quantity INT, price DECIMAL(10, 2), amount DECIMAL(10, 2))
USING csv OPTIONS (path 'examples/sales-report/order-lines.csv');

CREATE TEMPORARY VIEW calendar (day DATE, year INT, quarter INT, month INT)
USING csv OPTIONS (path 'examples/sales-report/calendar.csv');

WITH sales AS (
  SELECT year, number, item, amount FROM orders JOIN order_lines USING (number) JOIN calendar USING (day)
),
totals AS (
  SELECT year, count(DISTINCT number) AS orders, sum(amount) AS revenue FROM sales GROUP BY year
),
largest_orders AS (
  SELECT year, max(total) AS largest_order
  FROM (SELECT year, number, sum(amount) AS total FROM sales GROUP BY year, number)
  GROUP BY year
),
ranked_items AS (
  SELECT year, item, row_number() OVER (PARTITION BY year ORDER BY sum(amount) DESC) AS place
  FROM sales
  GROUP BY year, item
)
SELECT year, orders, revenue, largest_order, item AS best_seller
FROM totals JOIN largest_orders USING (year) JOIN ranked_items USING (year)
WHERE place = 1
ORDER BY year;
