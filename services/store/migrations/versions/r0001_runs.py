"""Runs, with their inputs, elements, checks and findings."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None


def upgrade() -> None:
    op.create_table(
        "runs",
        *_required(sa.String(32), "id"),
        *_required(sa.DateTime(timezone=True), "created_at"),
        *_required(sa.String(16), "status"),
        *_required(sa.Text(), "version", "model_name"),
        *_required(sa.String(8), "language", "units"),
        sa.Column("code", sa.Text),
        sa.Column("verdict", sa.String(16)),
        sa.Column("folder", sa.Text),
        sa.Column("results_sha256", sa.String(64)),
        sa.PrimaryKeyConstraint("id", name="pk_runs"),
    )
    op.create_index("ix_runs_created_at", "runs", ["created_at"])
    _part_of_run(
        "inputs",
        ("role", "name"),
        *_required(sa.String(16), "role"),
        *_required(sa.Text(), "name"),
        *_required(sa.String(64), "sha256"),
    )
    op.create_index("ix_inputs_sha256", "inputs", ["sha256"])
    _part_of_run(
        "elements",
        ("position",),
        *_required(sa.Integer(), "position"),
        *_required(sa.Text(), "element_id", "name", "mark", "level", "place"),
        *_required(sa.String(16), "kind", "material", "status"),
        sa.Column("reason", sa.Text),
        sa.Column("utilisation", sa.Double),
    )
    _part_of_run(
        "checks",
        ("position",),
        *_required(sa.Integer(), "position"),
        sa.Column("element_id", sa.Text),
        *_required(sa.Text(), "check_id", "clause", "combination"),
        *_required(sa.String(16), "kind"),
        *_required(sa.Boolean(), "provisional"),
        sa.Column("demand", sa.Double),
        sa.Column("capacity", sa.Double),
        *_required(sa.String(32), "dimension"),
        *_required(sa.Double(), "utilisation"),
    )
    _part_of_run(
        "findings",
        ("position",),
        *_required(sa.Integer(), "position"),
        *_required(sa.Text(), "code", "message"),
        *_required(sa.String(16), "severity"),
        *_required(sa.JSON(), "elements"),
    )


def _required(kind: sa.types.TypeEngine[Any], *names: str) -> list[sa.Column[Any]]:
    return [sa.Column(name, kind, nullable=False) for name in names]


def _part_of_run(table: str, key: tuple[str, ...], *columns: sa.Column[Any]) -> None:
    op.create_table(
        table,
        *_required(sa.String(32), "run_id"),
        *columns,
        sa.PrimaryKeyConstraint("run_id", *key, name=f"pk_{table}"),
        sa.ForeignKeyConstraint(
            ["run_id"], ["runs.id"], name=f"fk_{table}_run_id", ondelete="CASCADE"
        ),
    )
