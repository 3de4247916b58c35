#include <hywarp/base.h>
#include <stdio.h>

int main(void) {
    return puts("hywarp " HW_VERSION) < 0;
}
