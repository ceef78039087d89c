const COMPOSE = `# The shop, as it runs on a laptop.

x-defaults: &defaults
  restart: unless-stopped

services:
  # Serves the pages and forwards /api.
  web:
    <<: *defaults
    image: nginx:1.25 # keep in step with production
    ports:
      - "8080:80"
      - "8443:443" # needs the local certificate

  api:
    <<: *defaults
    build: ./api
    environment:
      LOG_LEVEL: 'debug'
      WORKERS: 2
    depends_on: [db]

  # The data survives a restart.
  db:
    image: postgres:16
    volumes:
      - ./data:/var/lib/postgresql/data
`;

const WORDS = ["amber", "birch", "cedar", "delta", "ember", "fjord", "grove", "heron", "inlet", "juniper", "kelp"];

/** The file that the editor starts on. */
export const smallSample = () => new File([COMPOSE], "compose.yml");

/** A file of 100,000 entries. */
export function largeSample(): File {
  const lines = Array.from(
    { length: 100_000 },
    (_, i) => `row-${i + 1}: ${WORDS[i % 11]} ${WORDS[(i * i + 3) % 7]} ${WORDS[(i + 6) % 10]}\n`,
  );
  return new File(["# One hundred thousand rows.\n\n", lines.join("")], "rows.yml");
}
