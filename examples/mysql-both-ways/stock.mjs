// The ways to read and write MySQL. It replaces the table `stock` in the database that it is given:
// MYSQL_PWD=secret node examples/mysql-both-ways/stock.mjs localhost:3306 shop me
import { SparkSession } from 'firesteel';
import { createConnection } from 'mysql2/promise';

const [server, database, user] = process.argv.slice(2);
const password = process.env.MYSQL_PWD ?? '';
const url = `jdbc:mysql://${server}/${database}`;
const login = { user, password };

const spark = SparkSession.builder().appName('mysql-both-ways').getOrCreate();
const items = (values) => spark.sql(`VALUES ${values} AS items(item, amount)`);
const report = async (step, frame) => console.log(step, JSON.stringify(await frame.orderBy('item').collectArrays()));

await items("('茶壶', 4), ('kettle', 7)")
  .write.mode('overwrite')
  .option('createTableColumnTypes', 'item VARCHAR(40)')
  .jdbc(url, 'stock', login);
const options = { url, driver: 'com.mysql.cj.jdbc.Driver', dbtable: 'stock', user, password };
await report('overwrite', spark.read.format('jdbc').options(options).load());

await items("('cup', 30)").write.format('jdbc').options(options).mode('append').save();
await report('append', spark.read.jdbc(url, 'stock', login));

// These two modes leave an existing table alone.
await items("('lid', 1)").write.mode('ignore').jdbc(url, 'stock', login);
await items("('lid', 1)")
  .write.jdbc(url, 'stock', login)
  .catch((error) => console.log('error', error.errorClass));

// The login can be in the URL, and the database in the table's name.
const query = `user=${encodeURIComponent(user)}&password=${encodeURIComponent(password)}`;
const serverUrl = `jdbc:mysql://${server}?${query}&useSSL=false&serverTimezone=UTC&characterEncoding=utf8`;
await report('ignore', spark.read.jdbc(serverUrl, `${database}.stock`));

// An upsert needs a key.
const { hostname: host, port } = new URL(`mysql://${server}`);
const address = { host, port: Number(port || 3306), database, user, password };
const connection = await createConnection(address);
await connection.query('ALTER TABLE stock ADD PRIMARY KEY (item)');
await connection.end();

await items("('cup', 25), ('tray', 2)").write.mode('append').option('upsert', true).jdbc(url, 'stock', login);
await report('upsert', spark.read.jdbc(url, 'stock', login));

// For any other statement, each task opens a connection of its own.
await items("('cup', 5), ('spoon', 12)").foreachPartition(async (rows) => {
  const own = await createConnection(address);
  try {
    for (const { item, amount } of rows) {
      await own.execute('INSERT INTO stock VALUES (?, ?) ON DUPLICATE KEY UPDATE amount = amount + VALUES(amount)', [
        item,
        amount,
      ]);
    }
  } finally {
    await own.end();
  }
});
await report('foreachPartition', spark.read.jdbc(url, 'stock', login));
