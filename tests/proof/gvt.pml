/* The GVT protocol of gvt/algorithms/, kernel/rounds.c and kernel/transport.c; see docs/architecture.md.
 *
 *   -DBARRIER       the barrier algorithm, instead of the asynchronous one
 *   -DPROGRESS      checks that the run ends, instead of looking for deadlock
 *   -DWITHOUT_...   takes one rule out
 *
 * Each rank has one process. A set of stamps is a byte with a bit for each.
 */
#ifndef RANKS
#define RANKS 2
#endif
#ifndef MESSAGES
#define MESSAGES 2 /* in the whole run, without their anti-messages */
#endif
#ifndef STAMPS
#define STAMPS 3 /* up to 4 */
#endif

#define NEVER (STAMPS + 1)
#define PACKETS (2 * MESSAGES)
#define SEARCHER 0 /* the rank whose process has state events */

#define BIT(stamp) (1 << (stamp))
#define FIRST(set) ((set) & 2 -> 1 : ((set) & 4 -> 2 : ((set) & 8 -> 3 : ((set) & 16 -> 4 : NEVER))))
#define MIN(a, b) ((a) < (b) -> (a) : (b))

typedef Packet { byte to, messages, antis; bit colour }
typedef Receipt { byte to, stamp }

typedef Rank {
    byte queue, history;
    Receipt sent[NEVER]; /* by the stamp of the sending event */
    byte hold = NEVER;   /* the first stamp that the process has not searched */
    Packet filling[RANKS];
    byte gvt;
    bool in_round, can_hear, must_rejoin, had_turn;
    bit colour;
    short travelling[2];
    byte earliest_sent = NEVER;
    byte reported_floor
}

Rank rank[RANKS];
Packet network[PACKETS];
byte in_flight, messages_left = MESSAGES, ended;

/* MPI_Iallreduce: the round that ranks are joining, and the last one that all have joined. */
byte joined, least = NEVER, agreed_floor;
short sum, agreed_travelling;

hidden byte i, slot, floor;

#define ME rank[me]
#define NEXT FIRST(ME.queue)
#define STAMPS_IN(packet) (packet.messages | packet.antis)

inline clear(packet) { packet.to = 0; packet.messages = 0; packet.antis = 0; packet.colour = 0 }

/* Safety, as the kernel needs it: any rank may have committed all that is before its GVT. */
inline happens_at(stamp) {
    for (i : 0 .. RANKS - 1) { assert(stamp >= rank[i].gvt) }
}

/* Safety, where it would first be lost. */
inline nothing_is_left_before(stamp) {
    for (i : 0 .. RANKS - 1) {
        assert(FIRST(rank[i].queue) >= stamp && rank[i].hold >= stamp);
        for (slot : 0 .. RANKS - 1) { assert(FIRST(STAMPS_IN(rank[i].filling[slot])) >= stamp) }
    }
    for (slot : 0 .. PACKETS - 1) { assert(FIRST(STAMPS_IN(network[slot])) >= stamp) }
}

/* ---- The transport ---- */

inline dispatch(target) {
    slot = 0;
    do :: STAMPS_IN(network[slot]) -> slot++ :: else -> break od;
    network[slot].to = target;
    network[slot].messages = ME.filling[target].messages;
    network[slot].antis = ME.filling[target].antis;
    network[slot].colour = ME.colour;
    in_flight++;
    ME.travelling[ME.colour]++;
#if defined(WITHOUT_COVERING_ANTIS)
    ME.earliest_sent = MIN(ME.earliest_sent, FIRST(network[slot].messages));
#elif !defined(BARRIER)
    ME.earliest_sent = MIN(ME.earliest_sent, FIRST(STAMPS_IN(network[slot])));
#endif
    clear(ME.filling[target])
}

inline flush() {
    for (i : 0 .. RANKS - 1) {
        if :: STAMPS_IN(ME.filling[i]) -> dispatch(i) :: else fi
    }
}

inline receive(packet) {
    ME.queue = ME.queue | STAMPS_IN(packet);
    ME.travelling[packet.colour]--;
    in_flight--;
    clear(packet)
}

/* ---- Events ---- */

/* The straggler stays in the queue, and what it undoes goes back there. */
inline roll_back(now) {
    happens_at(now);
    for (i : now .. STAMPS) {
        ME.queue = ME.queue | (ME.history & BIT(i));
        ME.history = ME.history & ~BIT(i);
        if
        :: ME.sent[i].stamp ->
            ME.filling[ME.sent[i].to].antis = ME.filling[ME.sent[i].to].antis | BIT(ME.sent[i].stamp);
            ME.sent[i].to = 0;
            ME.sent[i].stamp = 0
        :: else
        fi
    }
    if :: me == SEARCHER -> ME.hold = MIN(ME.hold, now + 1) :: else fi
}

/* One stamp further. A state event there is early if the estimate was later. */
inline search() {
    if
    :: d_step { happens_at(ME.hold); ME.queue = ME.queue | BIT(ME.hold) }
    :: skip
    fi;
    ME.hold++
}

/* An event may send a message to any other rank, for any later stamp. One that sends nothing also
 * stands for a message that meets its anti-message. */
inline execute(now) {
    d_step {
        happens_at(now);
        ME.queue = ME.queue & ~BIT(now);
        ME.history = ME.history | BIT(now)
    }
    if
    :: messages_left > 0 && now < STAMPS ->
        messages_left--;
        select (choice : 1 .. RANKS - 1);
        ME.sent[now].to = (me + choice) % RANKS;
        select (choice : now + 1 .. STAMPS);
        ME.sent[now].stamp = choice;
        ME.filling[ME.sent[now].to].messages = ME.filling[ME.sent[now].to].messages | BIT(choice)
    :: skip
    fi
}

/* ---- Rounds ---- */

inline join() {
#ifndef WITHOUT_FLUSHING
    flush();
#endif
    floor = NEXT;
#ifndef WITHOUT_HOLDING
    floor = MIN(floor, ME.hold);
#endif
#ifndef WITHOUT_COVERING
    floor = MIN(floor, ME.earliest_sent);
#endif
#ifdef WITHOUT_FRESH_REPORTS
    floor = (ME.must_rejoin -> ME.reported_floor : floor);
    ME.reported_floor = floor;
#endif
    least = MIN(least, floor);
#ifdef BARRIER
    sum = sum + ME.travelling[0];
#else
    sum = sum + ME.travelling[!ME.colour];
#endif
    ME.in_round = true;
    ME.must_rejoin = false;
    ME.had_turn = false;
    joined++;
    if
    :: joined == RANKS ->
        agreed_floor = least;
        agreed_travelling = sum;
        joined = 0; least = NEVER; sum = 0;
        for (i : 0 .. RANKS - 1) { rank[i].can_hear = true }
    :: else
    fi
}

/* With fossil collection. */
inline advance_gvt() {
    nothing_is_left_before(agreed_floor);
    ME.gvt = (agreed_floor > ME.gvt -> agreed_floor : ME.gvt);
    for (i : 1 .. ME.gvt - 1) {
        ME.history = ME.history & ~BIT(i);
        ME.sent[i].to = 0;
        ME.sent[i].stamp = 0
    }
}

inline change_colour() {
#ifdef WITHOUT_KEEPING_COUNTS
    ME.travelling[!ME.colour] = 0;
#endif
    ME.colour = !ME.colour;
#ifndef WITHOUT_FORGETTING
    ME.earliest_sent = NEVER
#endif
}

#ifdef WITHOUT_COUNTING
#define ALL_ARRIVED true
#else
#define ALL_ARRIVED (agreed_travelling == 0)
#endif

inline hear() {
    ME.can_hear = false;
    ME.in_round = false;
    if
#ifdef BARRIER
    :: ALL_ARRIVED -> advance_gvt()
    :: else -> ME.must_rejoin = true; join()
#else
    :: ALL_ARRIVED -> change_colour(); advance_gvt()
    :: else
#endif
    fi
}

/* ---- The scheduler ---- */

#if defined(BARRIER) && !defined(WITHOUT_PAUSING)
#define RUNS (ME.gvt < NEVER && !ME.in_round)
#else
#define RUNS (ME.gvt < NEVER)
#endif

#ifdef WITHOUT_HURRYING
#define LAGGARD NEVER
#else
#define LAGGARD ME.hold
#endif

/* The throttle may stop anything but the work at GVT. A turn that could do some does so before it
 * joins a round. Safety does not rest on that, so it is checked without. */
#if defined(WITHOUT_IDLE_RANKS)
#define MAY_JOIN (NEXT < NEVER)
#elif defined(PROGRESS)
#define MAY_JOIN (ME.had_turn || MIN(NEXT, LAGGARD) > ME.gvt)
#else
#define MAY_JOIN true
#endif

inline end_turn() {
    stamp = 0;
    choice = 0;
#ifdef PROGRESS
    ME.had_turn = true
#endif
}

#define CAN_RECEIVE(at) (at < PACKETS && STAMPS_IN(network[at % PACKETS]) && network[at % PACKETS].to == me)
#define RECEIVE(at) d_step { CAN_RECEIVE(at) -> receive(network[at % PACKETS]); end_turn() }
#define DISPATCH(to) d_step { to < RANKS && STAMPS_IN(ME.filling[to % RANKS]) -> dispatch(to % RANKS) }

proctype scheduler(byte me) {
    byte stamp, choice;
    do
    :: atomic {
        RUNS && NEXT < NEVER ->
        stamp = NEXT;
        if
        :: ME.history >= BIT(stamp) -> d_step { roll_back(stamp); skip }
        :: ME.history < BIT(stamp) && ME.hold <= stamp -> search()
        :: else -> execute(stamp)
        fi;
        end_turn()
    }
    :: atomic { RUNS && LAGGARD < NEVER -> search(); end_turn() }
    :: DISPATCH(0) :: DISPATCH(1) :: DISPATCH(2)
    :: RECEIVE(0) :: RECEIVE(1) :: RECEIVE(2) :: RECEIVE(3) :: RECEIVE(4) :: RECEIVE(5)
    :: d_step { ME.gvt < NEVER && !ME.in_round && MAY_JOIN -> join(); skip }
    :: d_step { ME.can_hear -> hear(); skip }
    :: ME.gvt == NEVER -> break
    od;
    ended++
}

/* The searcher sleeps until its estimate, the last stamp. Each other rank has an event anywhere. */
init {
    byte me, stamp;
    atomic {
        rank[SEARCHER].hold = 1;
        rank[SEARCHER].queue = BIT(STAMPS);
        for (me : 1 .. RANKS - 1) {
            select (stamp : 1 .. STAMPS);
            ME.queue = BIT(stamp)
        }
        stamp = 0;
        for (me : 0 .. RANKS - 1) { run scheduler(me) }
    }
}

#if RANKS > 3 || MESSAGES > 3 || STAMPS > 4
#error "the scheduler's choices and FIRST are written out for at most 3 ranks, 3 messages and 4 stamps"
#endif

#ifdef PROGRESS
/* There are only so many packets, so a network that delivers each one is empty in the end. */
ltl the_run_ends { (<> [] (in_flight == 0)) -> <> (ended == RANKS) }
#endif
