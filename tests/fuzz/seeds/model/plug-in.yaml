hywarp: 1
plugins: [libmine.so]
components: {a: {type: sink}}
