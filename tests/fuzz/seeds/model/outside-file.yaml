hywarp: 1
components: {orders: {type: source, file: ../orders.csv}}
