-- Who may use the HTTP service. A token is long and random, so one round of SHA-256 is enough to hide it.
CREATE TABLE token (
    name  text    PRIMARY KEY,
    admin boolean NOT NULL,
    hash  text    NOT NULL UNIQUE
);

-- The keys that protect cookies and forms. They are here so that every silo accepts what any other has issued.
CREATE TABLE cookie_key (
    xml text NOT NULL
);
