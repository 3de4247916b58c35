#include "kernel/transport.h"

#include "kernel/waiting.h"
#include "support/random.h"

#include <stdlib.h>
#include <string.h>

/* Small enough for MPI to send at once, without asking the receiver first. */
enum { PACKET_BYTES = 4000, WIRE_BYTES = offsetof(hw_event, next) };
/* A larger packet sends its head as a packet, and its body apart. */
enum { TAG_PACKET = 30000, TAG_BODY };

/* Each event is followed by its blob, whose size stands in place of the inline data. */
struct hw_packet {
    hw_packet *next;
    MPI_Request requests[2];
    hw_stamp earliest;
    int source;
    unsigned delay;
    size_t capacity;
    size_t size; /* what travels starts here */
    int colour;
    char bytes[];
};

enum { HEAD_BYTES = offsetof(hw_packet, bytes) - offsetof(hw_packet, size) };

static void fail(hw_transport *transport, hw_status status) {
    if (transport->status == HW_OK) transport->status = status;
}

static bool succeeded(hw_transport *transport, int code) {
    if (code != MPI_SUCCESS) fail(transport, HW_SYSTEM_FAILED);
    return code == MPI_SUCCESS;
}

void hw_transport_open(hw_transport *transport, int rank, int ranks) {
    transport->filling = calloc((size_t)ranks, sizeof(hw_packet *));
    transport->destinations = calloc((size_t)ranks, sizeof *transport->destinations);
    transport->needed_at = INFINITY;
    transport->random = (uint64_t)rank << 32;
    if (!transport->filling || !transport->destinations) fail(transport, HW_NO_MEMORY);
}

static hw_packet *take_packet(hw_transport *transport, size_t size) {
    size_t capacity = size < PACKET_BYTES ? PACKET_BYTES : size;
    hw_packet *packet = capacity == PACKET_BYTES ? transport->spare : NULL;
    if (packet) {
        transport->spare = packet->next;
    } else if (packet = malloc(sizeof *packet + capacity), !packet) {
        fail(transport, HW_NO_MEMORY);
        return NULL;
    }
    *packet = (hw_packet){.requests = {MPI_REQUEST_NULL, MPI_REQUEST_NULL},
                          .earliest = HW_STAMP_NEVER,
                          .capacity = capacity};
    return packet;
}

static void return_packet(hw_transport *transport, hw_packet *packet) {
    if (packet->capacity != PACKET_BYTES) {
        free(packet);
        return;
    }
    packet->next = transport->spare;
    transport->spare = packet;
}

static void dispatch(hw_transport *transport, int rank, hw_packet *packet) {
    packet->colour = transport->gvt->sending(transport->gvt_state, packet->earliest);
    transport->travelling++;
    transport->packets++;
    if (transport->sending) {
        transport->newest_sending->next = packet;
    } else {
        transport->sending = packet;
    }
    transport->newest_sending = packet;
    bool is_large = packet->size > PACKET_BYTES;
    succeeded(transport,
              MPI_Isend(&packet->size, HEAD_BYTES + (is_large ? 0 : (int)packet->size), MPI_BYTE,
                        rank, TAG_PACKET, transport->communicator, &packet->requests[0]));
    if (is_large)
        succeeded(transport, MPI_Isend(packet->bytes, (int)packet->size, MPI_BYTE, rank, TAG_BODY,
                                       transport->communicator, &packet->requests[1]));
}

static hw_packet *packet_with_room(hw_transport *transport, int rank, size_t size) {
    hw_packet *full = transport->filling[rank];
    if (full && full->size + size <= full->capacity && !transport->jitter) return full;
    hw_packet *packet = take_packet(transport, size);
    if (!packet) return NULL;
    if (full) {
        dispatch(transport, rank, full);
    } else {
        transport->destinations[transport->destination_count++] = rank;
    }
    transport->filling[rank] = packet;
    return packet;
}

void hw_transport_send(hw_transport *transport, int rank, const hw_event *event, const void *data,
                       size_t size) {
    size_t blob_size = size > HW_INLINE_BYTES ? size : 0;
    hw_packet *packet = packet_with_room(transport, rank, WIRE_BYTES + blob_size);
    if (!packet) return;
    char *wire = packet->bytes + packet->size;
    memcpy(wire, event, WIRE_BYTES);
    if (blob_size) {
        wire[offsetof(hw_event, flags)] = (char)(event->flags | HW_EVENT_BLOB);
        memcpy(wire + offsetof(hw_event, data), &size, sizeof size);
        memcpy(wire + WIRE_BYTES, data, size);
    } else if (size) {
        wire[offsetof(hw_event, inline_size)] = (char)size;
        memcpy(wire + offsetof(hw_event, data), data, size);
    }
    packet->size += WIRE_BYTES + blob_size;
    packet->earliest = hw_stamp_min(packet->earliest, hw_event_stamp(event));
    if (event->time < transport->needed_at) transport->needed_at = event->time;
}

static void reap_sent_packets(hw_transport *transport) {
    while (transport->sending) {
        hw_packet *packet = transport->sending;
        int sent = 0;
        if (!succeeded(transport, MPI_Testall(2, packet->requests, &sent, MPI_STATUSES_IGNORE)) ||
            !sent)
            return;
        transport->sending = packet->next;
        return_packet(transport, packet);
    }
}

void hw_transport_flush(hw_transport *transport) {
    while (transport->destination_count) {
        int rank = transport->destinations[--transport->destination_count];
        dispatch(transport, rank, transport->filling[rank]);
        transport->filling[rank] = NULL;
    }
    transport->needed_at = INFINITY;
    reap_sent_packets(transport);
}

/* A standing receive is tested in constant time. A probe for any source may visit every rank. */
static bool start_receiving(hw_transport *transport) {
    hw_packet *packet = take_packet(transport, PACKET_BYTES);
    if (!packet) return false;
    if (!succeeded(transport,
                   MPI_Irecv(&packet->size, HEAD_BYTES + PACKET_BYTES, MPI_BYTE, MPI_ANY_SOURCE,
                             TAG_PACKET, transport->communicator, &packet->requests[0]))) {
        return_packet(transport, packet);
        return false;
    }
    transport->receiving = packet;
    return true;
}

static bool has_arrived(hw_transport *transport, hw_packet *packet) {
    if (packet->requests[0] == MPI_REQUEST_NULL) return true; /* it found no room for its body */
    int arrived = 0;
    MPI_Status envelope;
    if (!succeeded(transport, MPI_Test(&packet->requests[0], &arrived, &envelope)) || !arrived)
        return false;
    packet->source = envelope.MPI_SOURCE;
    return true;
}

/* Returns the whole packet in place of its head, or NULL. */
static hw_packet *receive_body(hw_transport *transport, hw_packet *head) {
    hw_packet *packet = take_packet(transport, head->size);
    if (!packet) return NULL;
    packet->size = head->size;
    packet->colour = head->colour;
    if (MPI_Irecv(packet->bytes, (int)packet->size, MPI_BYTE, head->source, TAG_BODY,
                  transport->communicator, &packet->requests[0]) != MPI_SUCCESS ||
        !hw_await(&packet->requests[0])) {
        fail(transport, HW_SYSTEM_FAILED);
        return_packet(transport, packet);
        return NULL;
    }
    return_packet(transport, head);
    return packet;
}

static hw_packet *receive_packet(hw_transport *transport) {
    if (!transport->receiving && !start_receiving(transport)) return NULL;
    hw_packet *packet = transport->receiving;
    if (!has_arrived(transport, packet)) return NULL;
    if (packet->size > PACKET_BYTES && (packet = receive_body(transport, packet), !packet))
        return NULL;
    transport->receiving = NULL;
    transport->travelling--;
    return packet;
}

/* Returns where the next event starts, or NULL without memory. */
static const char *unpack_event(hw_transport *transport, const char *wire, hw_event **list) {
    hw_event *event = hw_pool_take(transport->pool);
    if (!event) return NULL;
    memcpy(event, wire, WIRE_BYTES);
    wire += WIRE_BYTES;
    if (event->flags & HW_EVENT_BLOB) {
        size_t size = 0;
        memcpy(&size, event->data.bytes, sizeof size);
        if (!hw_event_set_data(transport->pool, event, wire, size)) return NULL;
        wire += size;
    }
    event->next = *list;
    *list = event;
    return wire;
}

static void unpack(hw_transport *transport, hw_packet *packet, hw_event **list) {
    const char *wire = packet->bytes;
    while (wire && wire < packet->bytes + packet->size) wire = unpack_event(transport, wire, list);
    if (!wire) fail(transport, HW_NO_MEMORY);
    transport->gvt->received(transport->gvt_state, packet->colour);
    return_packet(transport, packet);
}

static void unpack_delayed(hw_transport *transport, hw_event **list) {
    for (hw_packet **link = &transport->delayed; *link;) {
        hw_packet *packet = *link;
        if (packet->delay-- > 0) {
            link = &packet->next;
        } else {
            *link = packet->next;
            unpack(transport, packet, list);
        }
    }
}

static hw_event *receive_onto(hw_transport *transport, hw_event *list) {
    for (hw_packet *packet = receive_packet(transport); packet;
         packet = receive_packet(transport)) {
        if (transport->jitter) {
            packet->delay = (unsigned)(hw_mix(++transport->random) % (transport->jitter + 1));
            packet->next = transport->delayed;
            transport->delayed = packet;
        } else {
            unpack(transport, packet, &list);
        }
    }
    unpack_delayed(transport, &list);
    return list;
}

hw_event *hw_transport_receive(hw_transport *transport) {
    return receive_onto(transport, NULL);
}

hw_event *hw_transport_settle(hw_transport *transport) {
    hw_event *list = NULL;
    for (int64_t sums[2] = {1, 0}; sums[0] != 0 && sums[1] == 0;) {
        do list = receive_onto(transport, list);
        while (transport->delayed);
        reap_sent_packets(transport);
        sums[0] = transport->travelling;
        sums[1] = transport->status != HW_OK;
        if (!hw_reduce_all(sums, 2, MPI_INT64_T, MPI_SUM, transport->communicator)) {
            fail(transport, HW_SYSTEM_FAILED);
            break;
        }
    }
    return list;
}

void hw_transport_drain(hw_transport *transport) {
    /* A rank that cannot receive any more makes all give up, by the second sum. */
    for (int64_t sums[2] = {1, 0}; sums[0] != 0 && sums[1] == 0;) {
        hw_status earlier = transport->status;
        transport->status = HW_OK;
        for (hw_packet *packet = receive_packet(transport); packet;
             packet = receive_packet(transport))
            return_packet(transport, packet);
        reap_sent_packets(transport);
        sums[0] = transport->travelling;
        sums[1] = transport->status != HW_OK;
        if (earlier != HW_OK) transport->status = earlier;
        if (!hw_reduce_all(sums, 2, MPI_INT64_T, MPI_SUM, transport->communicator)) {
            fail(transport, HW_SYSTEM_FAILED);
            return;
        }
        while (sums[0] == 0 && transport->sending && transport->status != HW_SYSTEM_FAILED)
            reap_sent_packets(transport);
    }
}

static void free_packets(hw_packet *list) {
    for (hw_packet *next; list; list = next) {
        next = list->next;
        free(list);
    }
}

void hw_transport_release(hw_transport *transport) {
    free_packets(transport->spare);
    transport->spare = NULL;
}

static void stop_receiving(hw_packet *packet) {
    MPI_Request *request = &packet->requests[0];
    if (*request == MPI_REQUEST_NULL || (MPI_Cancel(request) == MPI_SUCCESS && hw_await(request)))
        free(packet);
}

/* Packets that could not be drained stay allocated, since MPI may still read them. */
void hw_transport_free(hw_transport *transport) {
    if (transport->receiving) stop_receiving(transport->receiving);
    for (size_t i = 0; i < transport->destination_count; i++)
        free(transport->filling[transport->destinations[i]]);
    free_packets(transport->delayed);
    free_packets(transport->spare);
    free(transport->filling);
    free(transport->destinations);
}
