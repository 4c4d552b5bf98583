/* Requests that go out together, and whose replies are not waited for. */
#pragma once

#include "cli/values.h"
#include "connection/link.h"

/* Zeroed at first. */
struct requests {
	struct buffer text;
	size_t batch_length; /* of the last batch in the text */
	int unanswered;	     /* batches, sent or not */
};

/* Deletes `params`, which may be NULL. The request's id is "METHOD SUBJECT". */
void requests_add(struct requests *requests, const char *method, const char *subject,
		  cJSON *params);

/* A request whose one parameter, such as "screen", names its subject. */
void requests_add_for(struct requests *requests, const char *method, const char *param,
		      const char *subject);

void requests_send(struct requests *requests, struct link *link);

/* Forgets all, when the connection is gone. */
void requests_reset(struct requests *requests);

/* The subject, if this is the reply to a request with that method; else NULL. */
const char *reply_subject(const cJSON *reply, const char *method);
