// What --out writes for a planner.
import { readFileSync } from "node:fs";
import * as XLSX from "@e965/xlsx";
import { describe, expect, test } from "vitest";
import { folderWith, tightcut } from "../support/command.js";

const FILES = {
  "routes.csv": 'From,To,Cost\nMill,York,£12.50\nMill,Hull,£0.10\nFarm,York,"£1,000.00"\n',
  "stock.csv": "Node,Supply\nMill,10\nFarm,4\nYork,-5\nHull,-3\n",
  "depot-routes.csv": "From,To,Cost\nMill,Depot,1\nDepot,York,1\nMill,York,5\n",
  "depot.csv": "Node,Supply,Capacity\nMill,10,\nDepot,,2\nYork,-5,\n",
  "tableau.csv": ",York,Hull,Supply\nMill,£2.50,£4,10\nFarm,£3,,6\nDemand,9,4,\n",
  "jobs.csv": "Worker,Mow,Cook\nAnn,€4,€1.5\nBo,€2,€8\n",
};
const ROUTES = ["mincost", "routes.csv", "--nodes", "stock.csv", "--surplus"];

function written(args, name) {
  const cwd = folderWith(FILES);
  expect(tightcut([...args, "--out", name], { cwd }).status).toBe(0);
  return { cwd, lines: (file = name) => readFileSync(`${cwd}/${file}`, "utf8").trim().split("\r\n") };
}

describe("a list of routes", () => {
  test("has each line's cost and the total, exactly", () =>
    expect(written(ROUTES, "plan.csv").lines()).toEqual([
      "From,To,Cost,flow,line cost",
      "Mill,York,12.5,5,62.5",
      "Mill,Hull,0.1,3,0.3",
      "Farm,York,1000,0,0",
      "Total,,,,62.8",
    ]));

  test("comes with the stock that is left", () =>
    expect(written(ROUTES, "plan.csv").lines("plan-leftovers.csv").slice(1)).toEqual([
      "Mill,10,8,2,,,",
      "York,,,,5,5,0",
      "Hull,,,,3,3,0",
      "Farm,4,0,4,,,",
    ]));

  test("holds money as numbers, which a workbook shows in their currency", () => {
    const { Arcs } = XLSX.read(readFileSync(`${written(ROUTES, "plan.xlsx").cwd}/plan.xlsx`)).Sheets;
    expect(Arcs.C2).toMatchObject({ v: 12.5, w: "£12.50" });
    expect(Arcs.D2).toMatchObject({ v: 5, w: "5" });
    expect(Arcs.E5).toMatchObject({ v: 62.8, w: "£62.80" });
  });

  test.each(["plan.csv", "plan.xlsx"])("in %s can be solved again as it is", (name) => {
    const { cwd } = written(ROUTES, name);
    expect(tightcut(ROUTES.with(1, name), { cwd }).stdout).toBe("62.8\n");
  });

  test.each([
    ["routes.csv", "stock.csv", "--surplus", "62.8\n"],
    ["depot-routes.csv", "depot.csv", "--surplus", "19\n"],
    ["depot-routes.csv", "depot.csv", "--partial", "19\n"],
  ])("a workbook made from %s and %s with %s holds the whole problem", (routes, nodes, flag, answer) => {
    const { cwd } = written(["mincost", routes, "--nodes", nodes, flag], "plan.xlsx");
    expect(tightcut(["mincost", "plan.xlsx", flag], { cwd }).stdout).toBe(answer);
  });

  test("solved again, has the new result in place of the old one", () => {
    const { cwd, lines } = written(ROUTES, "plan.csv");
    tightcut([...ROUTES.with(1, "plan.csv"), "--out", "again.csv"], { cwd });
    expect(lines("again.csv")).toEqual(lines());
  });

  test("replaces its own earlier files", () => {
    const { cwd } = written([...ROUTES, "--sensitivity"], "plan.csv");
    expect(tightcut([...ROUTES, "--sensitivity", "--out", "plan.csv"], { cwd }).status).toBe(0);
  });
});

test("a tableau comes back as a tableau", () =>
  expect(written(["mincost", "tableau.csv", "--surplus"], "plan.csv").lines()).toEqual([
    ",York,Hull,Supply,Sent,Left over,Cost",
    "Mill,6,4,10,10,0,31",
    "Farm,3,,6,3,3,9",
    "Demand,9,4",
    "Received,9,4",
    "Unmet,0,0",
    "Total,,,,,,40",
  ]));

test("an assignment has its total", () =>
  expect(written(["assign", "jobs.csv"], "plan.csv").lines().slice(1)).toEqual([
    "Ann,4,1.5,Cook,1.5",
    "Bo,2,8,Mow,2",
    "Total,,,,3.5",
  ]));
