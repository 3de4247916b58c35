# A small job shop whose machines slow as they heat, and pause to cool.
# Compare --set shop.rule=spt and --set shop.machines=ideal.
hywarp: 1

components:
  shop:
    type: shop
    file: gearbox.txt
    rule: mwkr
    machines: thermal
    heat_time: 2

record:
  events:
    - shop.machine[*].started
    - shop.machine[*].finished
    - shop.machine[*].paused
    - shop.machine[*].resumed
  results: ["shop.machine[*].utilisation"]
