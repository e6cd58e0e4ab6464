/* Drives the robot through one order. robot.c comes from stratmin: see README.md. */

#include <stdio.h>

#include "robot.c"

int main(void)
{
    robot_state robot;
    robot_inputs in = {.order = false, .cart = 0};
    int heading = 1; /* of the cart */

    robot_reset(&robot);
    for (int round = 0; round < 100; round++) {
        robot_outputs out = robot_step(&robot, in);
        printf("cart at %d, robot at (%d, %d)%s\n", in.cart, out.x, out.y, out.loaded ? ", loaded" : "");
        if (out.loaded && out.x == 0 && out.y == 0) {
            puts("delivered");
            return 0;
        }

        /* The world keeps the assumptions: the order stands, and the cart shuttles but waits for the robot. */
        in.order = true;
        if (in.cart + heading < 0 || in.cart + heading > 2) {
            heading = -heading;
        }
        if (out.x != 2 || out.y != in.cart + heading) {
            in.cart += heading;
        }
    }
    return 1;
}
