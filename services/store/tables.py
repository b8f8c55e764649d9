"""The store's tables. Quantities are in SI. A change here needs a migration."""

from sqlalchemy import (
    JSON,
    Boolean,
    Column,
    DateTime,
    Double,
    ForeignKey,
    Integer,
    MetaData,
    String,
    Table,
    Text,
)

REVISION = "0001"
"""The newest migration. Kept here so that a database that has it needs no Alembic."""

metadata = MetaData(
    naming_convention={
        "pk": "pk_%(table_name)s",
        "fk": "fk_%(table_name)s_%(column_0_name)s",
        "ix": "ix_%(table_name)s_%(column_0_name)s",
    }
)


def _run_id() -> Column[str]:
    return Column("run_id", String(32), ForeignKey("runs.id", ondelete="CASCADE"), primary_key=True)


# What only a finished run has may be null, so that a run can be recorded before it is done.
runs = Table(
    "runs",
    metadata,
    Column("id", String(32), primary_key=True),
    Column("created_at", DateTime(timezone=True), nullable=False, index=True),
    Column("status", String(16), nullable=False),
    Column("version", Text, nullable=False),
    Column("model_name", Text, nullable=False),
    Column("language", String(8), nullable=False),
    Column("units", String(8), nullable=False),
    Column("code", Text),
    Column("verdict", String(16)),
    Column("folder", Text),
    Column("results_sha256", String(64)),
)

inputs = Table(
    "inputs",
    metadata,
    _run_id(),
    Column("role", String(16), primary_key=True),
    Column("name", Text, primary_key=True),
    Column("sha256", String(64), nullable=False, index=True),
)

elements = Table(
    "elements",
    metadata,
    _run_id(),
    Column("position", Integer, primary_key=True),
    Column("element_id", Text, nullable=False),
    Column("name", Text, nullable=False),
    Column("kind", String(16), nullable=False),
    Column("material", String(16), nullable=False),
    Column("status", String(16), nullable=False),
    Column("reason", Text),
    Column("utilisation", Double),
    Column("mark", Text, nullable=False),
    Column("level", Text, nullable=False),
    Column("place", Text, nullable=False),
)

checks = Table(
    "checks",
    metadata,
    _run_id(),
    Column("position", Integer, primary_key=True),
    Column("element_id", Text),  # Null for a check of the whole building.
    Column("check_id", Text, nullable=False),
    Column("kind", String(16), nullable=False),
    Column("clause", Text, nullable=False),
    Column("provisional", Boolean, nullable=False),
    Column("demand", Double),
    Column("capacity", Double),
    Column("dimension", String(32), nullable=False),
    Column("utilisation", Double, nullable=False),
    Column("combination", Text, nullable=False),
)

findings = Table(
    "findings",
    metadata,
    _run_id(),
    Column("position", Integer, primary_key=True),
    Column("code", Text, nullable=False),
    Column("severity", String(16), nullable=False),
    Column("message", Text, nullable=False),
    Column("elements", JSON, nullable=False),
)
