# spancert as `solver`, the termination competition's entry point. This image has not been tried.
#
#   docker build -t spancert .
#   docker run --rm spancert solver --name

FROM rust:1.95-trixie AS build
WORKDIR /source
COPY . .
RUN cargo build --release --locked

FROM debian:trixie-slim
COPY --from=build /source/target/release/spancert /source/target/release/spancert-verify /usr/local/bin/
RUN ln -s spancert /usr/local/bin/solver
USER nobody
CMD ["solver", "--help"]
