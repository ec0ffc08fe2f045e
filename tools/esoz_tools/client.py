"""A small client of the API, for a sandbox or a deployed stack. One client can serve many threads."""

from dataclasses import dataclass

from esoz_tools.transport import ApiError, Json, Response, Transport

__all__ = ["ApiError", "Client", "Json", "Response"]


@dataclass(frozen=True)
class Client(Transport):
    """An operation raises ApiError if refused. One that writes waits for its job."""

    # Sign-in. A token's `value` is the `token` of a new client.

    def exchange_code(self, client_id: str, client_secret: str, code: str, redirect_uri: str) -> Json:
        return self._token(
            client_id, client_secret, "authorization_code", code=code, redirect_uri=redirect_uri
        )

    def refresh_token(self, client_id: str, client_secret: str, refresh_token: str) -> Json:
        return self._token(client_id, client_secret, "refresh_token", refresh_token=refresh_token)

    def get_user(self) -> Json:
        return dict(self.get("/oauth/user"))

    def logout(self) -> Json:
        return dict(self.request("POST", "/auth/logout").data)

    def _token(self, client_id: str, client_secret: str, grant_type: str, **fields: str) -> Json:
        token = {"grant_type": grant_type, "client_id": client_id, "client_secret": client_secret, **fields}
        return dict(self.request("POST", "/oauth/tokens", {"token": token}).data)

    # Referrals

    def prequalify_referral(self, patient_id: str, body: Json) -> list[Json]:
        return list(self.request("POST", f"{_referrals(patient_id)}/prequalify", body).data)

    def create_referral(self, patient_id: str, content: Json) -> Json:
        return self._write_and_read("POST", _referrals(patient_id), self.sign(content))

    def get_referral(self, patient_id: str, referral_id: str, episode_id: str | None = None) -> Json:
        return dict(self.get(f"{_referrals(patient_id, episode_id)}/{referral_id}"))

    def list_referrals(self, patient_id: str, **filters: str | int) -> list[Json]:
        return list(self.get(_referrals(patient_id), **filters))

    def list_episode_referrals(self, patient_id: str, episode_id: str, **filters: str | int) -> list[Json]:
        return list(self.get(_referrals(patient_id, episode_id), **filters))

    def search_referrals(self, requisition: str, **filters: str | int) -> list[Json]:
        return list(self.get("/api/service_requests", requisition=requisition, **filters))

    def qualify_referral(self, referral_id: str, body: Json) -> list[Json]:
        return list(self.request("POST", _action(referral_id, "qualify"), body).data)

    def use_referral(self, referral_id: str, body: Json) -> Json:
        return self._write_and_read("PATCH", _action(referral_id, "use"), body)

    def release_referral(self, referral_id: str) -> None:
        """Returns nothing, since a clinic that lets a referral go may no longer read it."""
        self._write("PATCH", _action(referral_id, "release"))

    def complete_referral(self, referral_id: str, body: Json) -> None:
        """Returns nothing, since a referral with no program can be completed by one who may not read it."""
        self._write("PATCH", _action(referral_id, "complete"), body)

    def recall_referral(self, patient_id: str, content: Json) -> Json:
        path = f"{_referrals(patient_id)}/{content['id']}/actions/recall"
        return self._write_and_read("PATCH", path, self.sign(content))

    def cancel_referral(self, patient_id: str, content: Json) -> Json:
        path = f"{_referrals(patient_id)}/{content['id']}/actions/cancel"
        return self._write_and_read("PATCH", path, self.sign(content))

    def resend_sms(self, patient_id: str, referral_id: str) -> None:
        self._write("PATCH", f"{_referrals(patient_id)}/{referral_id}/actions/resend")

    # Care plans

    def create_care_plan(self, patient_id: str, content: Json) -> Json:
        return self._write_and_read("POST", _care_plans(patient_id), self.sign(content))

    def get_care_plan(self, patient_id: str, care_plan_id: str) -> Json:
        return dict(self.get(f"{_care_plans(patient_id)}/{care_plan_id}"))

    def list_care_plans(self, patient_id: str, **filters: str | int) -> list[Json]:
        return list(self.get(_care_plans(patient_id), **filters))

    def list_care_plans_v2(self, patient_id: str, **filters: str | int) -> list[Json]:
        return list(self.get(f"/api/v2/patients/{patient_id}/care_plans", **filters))

    def search_care_plans(self, requisition: str, **filters: str | int) -> list[Json]:
        return list(self.get("/api/care_plans", requisition=requisition, **filters))

    def cancel_care_plan(self, patient_id: str, content: Json) -> Json:
        path = f"{_care_plans(patient_id)}/{content['id']}/actions/cancel"
        return self._write_and_read("PATCH", path, self.sign(content))

    def complete_care_plan(self, patient_id: str, care_plan_id: str, body: Json) -> Json:
        return self._write_and_read(
            "PATCH", f"{_care_plans(patient_id)}/{care_plan_id}/actions/complete", body
        )

    # Approvals

    def create_approval(self, patient_id: str, body: Json) -> Json:
        return dict(self._write("POST", _approvals(patient_id), body)["response_data"])

    def verify_approval(self, patient_id: str, approval_id: str, code: int | None = None) -> Json:
        return dict(self.request("PATCH", f"{_approvals(patient_id)}/{approval_id}", {"code": code}).data)

    def resend_approval_code(self, patient_id: str, approval_id: str) -> None:
        self._write("PATCH", f"{_approvals(patient_id)}/{approval_id}/actions/resend")

    def get_approval(self, patient_id: str, approval_id: str) -> Json:
        return dict(self.get(f"{_approvals(patient_id)}/{approval_id}"))

    def list_approvals(self, patient_id: str, **filters: str | int) -> list[Json]:
        return list(self.get(_approvals(patient_id), **filters))

    def cancel_approval(self, patient_id: str, approval_id: str) -> Json:
        path = f"{_approvals(patient_id)}/{approval_id}/actions/cancel"
        return dict(self._write("PATCH", path)["response_data"])

    # Care plan activities

    def prequalify_activity(self, patient_id: str, care_plan_id: str, body: Json) -> list[Json]:
        return list(self.request("POST", f"{_activities(patient_id, care_plan_id)}/prequalify", body).data)

    def create_activity(self, patient_id: str, care_plan_id: str, content: Json) -> Json:
        return self._write_and_read("POST", _activities(patient_id, care_plan_id), self.sign(content))

    def get_activity(self, patient_id: str, care_plan_id: str, activity_id: str) -> Json:
        return dict(self.get(f"{_activities(patient_id, care_plan_id)}/{activity_id}"))

    def list_activities(self, patient_id: str, care_plan_id: str, **filters: str | int) -> list[Json]:
        return list(self.get(_activities(patient_id, care_plan_id), **filters))

    def cancel_activity(self, patient_id: str, care_plan_id: str, content: Json) -> Json:
        path = f"{_activities(patient_id, care_plan_id)}/{content['id']}/actions/cancel"
        return self._write_and_read("PATCH", path, self.sign(content))

    def complete_activity(self, patient_id: str, care_plan_id: str, activity_id: str, body: Json) -> Json:
        path = f"{_activities(patient_id, care_plan_id)}/{activity_id}/actions/complete"
        return self._write_and_read("PATCH", path, body)

    # Writing records. A package's method returns the links to its records, the main one first.

    def create_episode(self, patient_id: str, body: Json) -> Json:
        return self._write_and_read("POST", f"/api/patients/{patient_id}/episodes", body)

    def update_episode(self, patient_id: str, episode_id: str, body: Json) -> Json:
        return self._write_and_read("PATCH", f"/api/patients/{patient_id}/episodes/{episode_id}", body)

    def close_episode(self, patient_id: str, episode_id: str, body: Json) -> Json:
        path = f"/api/patients/{patient_id}/episodes/{episode_id}/actions/close"
        return self._write_and_read("PATCH", path, body)

    def cancel_episode(self, patient_id: str, episode_id: str, body: Json) -> Json:
        path = f"/api/patients/{patient_id}/episodes/{episode_id}/actions/cancel"
        return self._write_and_read("PATCH", path, body)

    def submit_encounter_package(
        self, patient_id: str, content: Json, visit: Json | None = None
    ) -> list[Json]:
        body = self.sign(content) | ({"visit": visit} if visit else {})
        return list(self._write("POST", f"/api/patients/{patient_id}/encounter_package", body)["links"])

    def cancel_encounter_package(self, patient_id: str, content: Json) -> list[Json]:
        path = f"/api/patients/{patient_id}/encounter_package"
        return list(self._write("PATCH", path, self.sign(content))["links"])

    def submit_report_package(self, patient_id: str, content: Json) -> list[Json]:
        path = f"/api/patients/{patient_id}/diagnostic_report_package"
        return list(self._write("POST", path, self.sign(content))["links"])

    def cancel_report_package(self, patient_id: str, content: Json) -> list[Json]:
        path = f"/api/patients/{patient_id}/diagnostic_report_package"
        return list(self._write("PATCH", path, self.sign(content))["links"])

    def create_procedure(self, patient_id: str, content: Json) -> Json:
        return self._write_and_read("POST", f"/api/patients/{patient_id}/procedures", self.sign(content))

    def cancel_procedure(self, patient_id: str, content: Json) -> Json:
        path = f"/api/patients/{patient_id}/procedures/{content['id']}/actions/cancel"
        return self._write_and_read("PATCH", path, self.sign(content))

    # Reading records. A `kind` is as the path has it, such as "episodes" or "diagnostic_reports".

    def get_record(self, patient_id: str, kind: str, record_id: str) -> Json:
        return dict(self.get(f"/api/patients/{patient_id}/{kind}/{record_id}"))

    def list_records(self, patient_id: str, kind: str, **filters: str | int) -> list[Json]:
        return list(self.get(f"/api/patients/{patient_id}/{kind}", **filters))

    def list_approved_records(self, patient_id: str, kind: str, **filters: str | int) -> list[Json]:
        return self.list_records(patient_id, f"{kind}/approved", **filters)

    # Events

    def list_events(self, **filters: str | int) -> list[Json]:
        return list(self.get("/api/events", **filters))

    def get_event(self, event_id: str) -> Json:
        return dict(self.get(f"/api/events/{event_id}"))

    # What fills a form

    def list_dictionaries(self, **filters: str | int) -> list[Json]:
        return list(self.get("/api/dictionaries", **filters))

    def list_dictionaries_v2(self, **filters: str | int) -> list[Json]:
        return list(self.get("/api/v2/dictionaries", **filters))

    def list_engine_rules(self, **filters: str | int) -> list[Json]:
        return list(self.get("/api/rule_engine_rules", **filters))

    def get_engine_rule(self, rule_id: str) -> Json:
        return dict(self.get(f"/api/rule_engine_rules/{rule_id}"))

    def list_services(self, **filters: str | int) -> list[Json]:
        return list(self.get("/api/services", **filters))

    def list_programs(self, **filters: str | int) -> list[Json]:
        return list(self.get("/api/medical_programs", **filters))

    def get_program(self, program_id: str) -> Json:
        return dict(self.get(f"/api/medical_programs/{program_id}"))

    def list_program_services(self, program_id: str, **filters: str | int) -> list[Json]:
        return list(self.get("/api/program_services", medical_program_id=program_id, **filters))

    def get_program_service(self, program_service_id: str) -> Json:
        return dict(self.get(f"/api/program_services/{program_service_id}"))

    def list_legal_entities(self, **filters: str | int) -> list[Json]:
        return list(self.get("/api/v2/legal_entities", **filters))

    def get_legal_entity(self, legal_entity_id: str) -> Json:
        return dict(self.get(f"/api/v2/legal_entities/{legal_entity_id}"))

    def list_divisions(self, **filters: str | int) -> list[Json]:
        return list(self.get("/api/divisions", **filters))

    def get_division(self, division_id: str) -> Json:
        return dict(self.get(f"/api/divisions/{division_id}"))

    def list_employees(self, **filters: str | int) -> list[Json]:
        return list(self.get("/api/employees", **filters))

    def get_employee(self, employee_id: str) -> Json:
        return dict(self.get(f"/api/employees/{employee_id}"))

    def list_declarations(self, **filters: str | int) -> list[Json]:
        return list(self.get("/api/declarations", **filters))

    def get_declaration(self, declaration_id: str) -> Json:
        return dict(self.get(f"/api/declarations/{declaration_id}"))

    def search_persons(self, **filters: str | int) -> list[Json]:
        return list(self.get("/api/persons", **filters))

    def search_persons_v2(self, **filters: str | int) -> list[Json]:
        return list(self.get("/api/v2/persons", **filters))

    def list_authentication_methods(self, patient_id: str) -> list[Json]:
        return list(self.get(f"/api/persons/{patient_id}/authentication_methods"))


def _referrals(patient_id: str, episode_id: str | None = None) -> str:
    episode = f"/episodes/{episode_id}" if episode_id else ""
    return f"/api/patients/{patient_id}{episode}/service_requests"


def _action(referral_id: str, name: str) -> str:
    return f"/api/service_requests/{referral_id}/actions/{name}"


def _care_plans(patient_id: str) -> str:
    return f"/api/patients/{patient_id}/care_plans"


def _activities(patient_id: str, care_plan_id: str) -> str:
    return f"{_care_plans(patient_id)}/{care_plan_id}/activities"


def _approvals(patient_id: str) -> str:
    return f"/api/patients/{patient_id}/approvals"
