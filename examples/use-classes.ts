import Database from "better-sqlite3";
import { Book, linkRows, writableRow } from "./output/library/index.js";
import { Customer, Order } from "./output/shop/index.js";

const database = new Database("examples/output/library.db", { readonly: true });
const { authors } = linkRows({
  authors: database.prepare("SELECT * FROM authors").all(),
  books: database.prepare("SELECT * FROM books").all(),
});
for (const author of authors) {
  console.log(`${author.name} wrote ${author.books?.map((book) => book.title).join(" and ")}`);
}

const book = new Book({ title: "Frankenstein" });
authors[1]?.books?.push(book);
console.log("A new book's row:", writableRow(book));

const order = new Order({ id: 7 });
const customer = new Customer({ id: 1, email: "ada@example.com", orders: [order] });
console.log(`Order ${order.id} is ${order.status}, and belongs to ${order.customer?.email}`);
console.log(JSON.stringify(customer));
