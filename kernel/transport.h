/* Events between ranks, many to a packet. */
#ifndef HW_KERNEL_TRANSPORT_H
#define HW_KERNEL_TRANSPORT_H

#include "gvt/gvt.h"
#include "kernel/event.h"

typedef struct hw_packet hw_packet;

/* The owner sets the first five fields, and zeros the rest. */
typedef struct {
    MPI_Comm communicator;
    hw_pool *pool;
    const hw_gvt_algorithm *gvt;
    void *gvt_state;
    unsigned jitter; /* for tests: each event travels alone, and takes up to this many polls */

    hw_packet **filling; /* by rank */
    int *destinations;   /* the ranks that have a packet filling */
    size_t destination_count;
    double needed_at;   /* the least time of what was sent since the last flush */
    hw_packet *sending; /* oldest first */
    hw_packet *newest_sending;
    hw_packet *receiving; /* MPI has it, for the next packet from any rank */
    hw_packet *delayed;
    hw_packet *spare;
    int64_t travelling; /* packets sent, less packets received */
    uint64_t packets;   /* sent */
    uint64_t random;
    hw_status status;
} hw_transport;

/* A failure of any of these sticks in `status`. */
void hw_transport_open(hw_transport *transport, int rank, int ranks);
/* Copies the event and its data. */
void hw_transport_send(hw_transport *transport, int rank, const hw_event *event, const void *data,
                       size_t size);
void hw_transport_flush(hw_transport *transport);
/* Returns the events that have arrived, as a list. */
hw_event *hw_transport_receive(hw_transport *transport);
/* Collective, after a flush. Waits until no packet travels, and returns what has arrived. */
hw_event *hw_transport_settle(hw_transport *transport);
/* Collective, after a flush. Waits until no packet travels, and drops what arrives. */
void hw_transport_drain(hw_transport *transport);
/* Frees the spare packets. */
void hw_transport_release(hw_transport *transport);
void hw_transport_free(hw_transport *transport);

#endif
