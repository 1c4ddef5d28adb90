// Cheapest routes across a map of hills, found twice: by Dijkstra's method, and by A*, which guesses the rest of the way.

#include <limits.h>
#include <stdbool.h>

#define SIDE 8
#define CELLS (SIDE * SIDE)

typedef struct {
    int x, y;
} Point;

typedef struct {
    int rank;
    Point point;
} Entry;

typedef int (*Guess)(Point from, Point goal);

static const Point steps[] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};

static int height[SIDE][SIDE];
static int cost[SIDE][SIDE];
static bool done[SIDE][SIDE];
static Entry queue[4 * CELLS];
static int queued;

unsigned visits;
unsigned checksum;

static unsigned next_random(void) {
    static unsigned state = 1;
    state ^= state << 7;
    state ^= state >> 9;
    state ^= state << 8;
    return state;
}

static int magnitude(int n) {
    return n < 0 ? -n : n;
}

static void make_map(void) {
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++) {
            int near = (x > 0 ? height[y][x - 1] : 10) + (y > 0 ? height[y - 1][x] : 10);
            height[y][x] = near / 2 + (int)(next_random() % 9) - 4;
        }
}

// The queue is kept in order, with the least rank last.
static void enqueue(Entry entry) {
    int place = queued++;
    for (; place > 0 && queue[place - 1].rank < entry.rank; place--)
        queue[place] = queue[place - 1];
    queue[place] = entry;
}

static Point moved(Point point, Point step) {
    return (Point){point.x + step.x, point.y + step.y};
}

static bool on_map(Point point) {
    return point.x >= 0 && point.x < SIDE && point.y >= 0 && point.y < SIDE;
}

static int effort(Point from, Point to) {
    int climb = height[to.y][to.x] - height[from.y][from.x];
    return 2 + (climb > 0 ? climb : 0);
}

static int no_guess(Point from, Point goal) {
    (void)from, (void)goal;
    return 0;
}

static int level_ground(Point from, Point goal) {
    return 2 * (magnitude(goal.x - from.x) + magnitude(goal.y - from.y));
}

static int cheapest(Point start, Point goal, Guess guess) {
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++) {
            cost[y][x] = INT_MAX;
            done[y][x] = false;
        }
    queued = 0;
    cost[start.y][start.x] = 0;
    enqueue((Entry){0, start});
    while (queued > 0 && !done[goal.y][goal.x]) {
        Point here = queue[--queued].point;
        if (done[here.y][here.x])
            continue;
        done[here.y][here.x] = true;
        visits++;
        for (int way = 0; way < 4; way++) {
            Point there = moved(here, steps[way]);
            if (!on_map(there))
                continue;
            int total = cost[here.y][here.x] + effort(here, there);
            if (total < cost[there.y][there.x]) {
                cost[there.y][there.x] = total;
                enqueue((Entry){total + guess(there, goal), there});
            }
        }
    }
    return cost[goal.y][goal.x];
}

int main(void) {
    Point start = {0, 1}, goal = {SIDE - 2, SIDE - 3};
    make_map();
    int plain = cheapest(start, goal, no_guess);
    int guided = cheapest(start, goal, level_ground);
    checksum = 1000 * plain + visits;
    return plain != guided;
}
