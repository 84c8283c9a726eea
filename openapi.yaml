# Generated from the schemas and the routes by `python -m api.openapi`. Do not edit.
openapi: 3.1.0
info:
  description: |
    Plans pavement maintenance over many years, and proves how near to optimal the plans are.

    1. `POST /v1/jobs` with a problem. The examples run as they are.
    2. Poll `GET /v1/jobs/{id}` until its `status` is `succeeded`.
    3. Fetch `/recommended` for one plan, `/archive` for the choice of plans, or `/report` for a page to show.

    Errors are RFC 9457 problem details. Requests and responses may be gzipped.
    Every response carries an `X-Request-ID`.
  title: Paveplan
  version: '1'
servers:
- url: /
  description: The service that this file came from.
security:
- ApiKey: []
- {}
tags:
- name: Jobs
  description: Submit a problem, and follow it.
- name: Results
  description: Plans, and how good they are.
- name: Reasons
  description: Why a section has its work, or has none.
- name: Rolling
  description: Carry a plan into its next year.
- name: Validations
  description: Check a problem before a run.
- name: Drafts
  description: Get from your own files to a problem.
- name: Batches
  description: Compare scenarios.
- name: Operations
  description: Health, monitoring and this description.
paths:
  /v1/jobs:
    post:
      summary: Submit a problem
      description: Validates the problem in full, and queues it. With `base_job`, send only what changes.
      tags: [Jobs]
      operationId: submitJob
      responses:
        '202':
          description: The job is stored, and will reach a final status.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
          headers:
            Location:
              description: Where to poll.
              schema:
                type: string
            Retry-After:
              description: Seconds to wait before asking again.
              schema:
                type: integer
        '400':
          $ref: '#/components/responses/Unreadable'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '408':
          $ref: '#/components/responses/Stalled'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnknownEncoding'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/QueueFull'
        '503':
          $ref: '#/components/responses/Unavailable'
      parameters:
      - in: header
        name: Idempotency-Key
        description: 'Makes a retry safe: the same key and body give the same job. Another body is 422.'
        schema:
          type: string
          maxLength: 255
        example: ''
      - in: header
        name: X-Request-ID
        description: 'Names this request in the service''s log: up to 128 letters, digits and `._:=-`.'
        schema:
          type: string
        example: ''
      requestBody:
        required: true
        description: The problem as JSON, or in a form with an inventory file. Either may name a `base_job`.
        content:
          application/json:
            schema:
              oneOf:
              - $ref: '#/components/schemas/Problem'
              - $ref: '#/components/schemas/WhatIf'
            examples:
              curves:
                summary: The life-cycle model, with a budget
                value:
                  name: Three synthetic streets
                  years: 5
                  start_year: 2027
                  annual_budget: 150000
                  deterioration:
                    model: curves
                    families:
                      local: [[0, 100], [10, 77], [20, 55], [35, 15]]
                  treatments:
                  - id: seal
                    unit_cost: 3
                    pci_range: [65, 88]
                    pci_gain: 8
                    hold_years: 3
                  - id: overlay
                    unit_cost: 30
                    pci_range: [35, 70]
                    reset_pci: 95
                    hold_years: 4
                  - id: rebuild
                    unit_cost: 80
                    pci_range: [0, 45]
                    reset_pci: 100
                  sections:
                  - id: elm
                    area: 4200
                    pci: 58
                    aadt: 3000
                  - id: oak
                    area: 2600
                    pci: 81
                    aadt: 900
                  - id: mill
                    area: 1500
                    pci: 31
                    aadt: 1500
                  solver:
                    seed: 1
              regression:
                summary: The published model and algorithm
                value:
                  name: Two synthetic sections, by the published model
                  years: 3
                  deterioration:
                    model: regression
                  treatments:
                  - id: overlay-1in
                    unit_cost: 10
                    thickness: 1
                  - id: overlay-4in
                    unit_cost: 41
                    thickness: 4
                  sections:
                  - id: '1'
                    area: 550
                    cracking_area: [10, 25, 60]
                    cracking_length: 240
                    age: [7, 8, 9]
                  - id: '2'
                    area: 800
                    cracking_area: 5
                    cracking_length: [40, 90, 160]
                    age: [12, 13, 14]
                  solver:
                    algorithm: dbb-mopso
                    seed: 1
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/Upload'
            encoding:
              problem:
                contentType: application/json
    get:
      parameters:
      - in: query
        name: cursor
        description: The `next_cursor` of the page before; empty for the first.
        schema:
          type: string
          default: ''
          pattern: ^[0-9]{0,15}$
        required: false
      - in: query
        name: name
        description: Only those with exactly this name.
        schema:
          type: string
        required: false
      - in: query
        name: created_after
        description: Only those accepted after this time. A date alone is that day's start, in UTC.
        schema:
          type: string
          examples: ['2027-03-01T09:30:00Z']
        required: false
      - in: query
        name: created_before
        description: Only those accepted before this time. A date alone is that day's start, in UTC.
        schema:
          type: string
          examples: ['2027-03-01T09:30:00Z']
        required: false
      - in: query
        name: status
        description: Only jobs with this status.
        schema:
          type: string
          enum: [queued, running, succeeded, failed, cancelled]
        required: false
      - in: query
        name: limit
        description: The most jobs on a page.
        schema:
          type: integer
          default: 50
          minimum: 1
          maximum: 1000
        required: false
      - in: query
        name: label
        description: Only jobs with this label, written as `key:value`. Repeat it to ask for several at once.
        schema:
          type: array
          items:
            type: string
            pattern: '.+:'
            description: A label.
        required: false
        explode: true
        style: form
      - in: query
        name: pinned
        description: Only jobs that are pinned, or only those that are not.
        schema:
          type: boolean
        required: false
      responses:
        '422':
          $ref: '#/components/responses/Invalid'
        '200':
          description: A page of jobs.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/JobPage'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '503':
          $ref: '#/components/responses/Unavailable'
      summary: List your jobs
      description: Newest first. A key sees only its own.
      tags: [Jobs]
      operationId: listJobs
  /v1/jobs/{id}:
    get:
      summary: Get a job's status
      description: Cheap enough to poll. `Retry-After` is there until the job has finished.
      tags: [Jobs]
      operationId: getJob
      responses:
        '200':
          description: The job.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
          headers:
            Retry-After:
              description: Seconds to wait before asking again.
              schema:
                type: integer
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '503':
          $ref: '#/components/responses/Unavailable'
    parameters:
    - in: path
      name: id
      description: The job's `id`.
      schema:
        type: string
      required: true
    delete:
      summary: Delete a job
      description: Stops it, and removes its problem and results.
      tags: [Jobs]
      operationId: deleteJob
      responses:
        '204':
          description: It is gone.
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/jobs/{id}/problem:
    get:
      summary: Get the problem as it was solved
      description: Defaults, the seed and an inventory's sections are filled in. Submitted again, it gives the same
        result.
      tags: [Jobs]
      operationId: getProblem
      responses:
        '200':
          description: The problem.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Problem'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '503':
          $ref: '#/components/responses/Unavailable'
    parameters:
    - in: path
      name: id
      description: The job's `id`.
      schema:
        type: string
      required: true
  /v1/jobs/{id}/cancel:
    post:
      summary: Cancel a job
      description: A running job keeps its best plans so far. A finished job is left as it is.
      tags: [Jobs]
      operationId: cancelJob
      responses:
        '200':
          description: The job is cancelled, or had already finished.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
        '202':
          description: Its worker is stopping. Poll the job.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
          headers:
            Location:
              description: Where to poll.
              schema:
                type: string
            Retry-After:
              description: Seconds to wait before asking again.
              schema:
                type: integer
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '503':
          $ref: '#/components/responses/Unavailable'
    parameters:
    - in: path
      name: id
      description: The job's `id`.
      schema:
        type: string
      required: true
  /v1/jobs/{id}/pin:
    put:
      parameters:
      - in: query
        name: plan
        description: The `index` of the plan that was adopted.
        schema:
          type: integer
          minimum: 0
        required: false
      responses:
        '422':
          $ref: '#/components/responses/Invalid'
        '200':
          description: The job, pinned.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
          headers:
            Retry-After:
              description: Seconds to wait before asking again.
              schema:
                type: integer
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/NoResult'
        '503':
          $ref: '#/components/responses/Unavailable'
      summary: Pin a job
      description: A pinned job does not expire. Each key may pin `PAVEPLAN_MAX_PINNED_JOBS` jobs, 100 by default.
      tags: [Jobs]
      operationId: pinJob
    parameters:
    - in: path
      name: id
      description: The job's `id`.
      schema:
        type: string
      required: true
    delete:
      summary: Unpin a job
      description: It is then kept for as long as a job that has just finished.
      tags: [Jobs]
      operationId: unpinJob
      responses:
        '200':
          description: The job, no longer pinned.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
          headers:
            Retry-After:
              description: Seconds to wait before asking again.
              schema:
                type: integer
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/jobs/{id}/recommended:
    get:
      parameters:
      - in: query
        name: include
        description: '`sections` adds each section''s PCI by year.'
        schema:
          type: string
          enum: [sections]
        required: false
      - in: query
        name: format
        description: '`geojson` needs sections that have a geometry.'
        schema:
          type: string
          default: json
          enum: [json, csv, xlsx, geojson]
        required: false
      - in: query
        name: rows
        description: With `csv` or `geojson`, `projects` gives a row or a feature for each project.
        schema:
          type: string
          enum: [works, projects]
        required: false
      responses:
        '422':
          $ref: '#/components/responses/Invalid'
        '200':
          description: 'The plan: whole as JSON or XLSX, its works as CSV, its sections as GeoJSON, or its projects
            as either.'
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Plan'
            text/csv:
              schema:
                type: string
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
            application/geo+json:
              schema:
                type: object
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/NoResult'
        '503':
          $ref: '#/components/responses/Unavailable'
      summary: Get the plan to fund
      description: |-
        With a budget, it is the plan with the best condition. With no budget, it is the cheapest plan that meets
        the targets. With neither, it is the compromise.
      tags: [Results]
      operationId: getRecommended
    parameters:
    - in: path
      name: id
      description: The job's `id`.
      schema:
        type: string
      required: true
  /v1/jobs/{id}/archive:
    get:
      parameters:
      - in: query
        name: format
        description: '`csv` and `xlsx` give a table.'
        schema:
          type: string
          default: json
          enum: [json, csv, xlsx]
        required: false
      responses:
        '422':
          $ref: '#/components/responses/Invalid'
        '200':
          description: The archive.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Archive'
            text/csv:
              schema:
                type: string
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/NoResult'
        '503':
          $ref: '#/components/responses/Unavailable'
      summary: Get the choice of plans
      description: From the cheapest allowed to the best condition. While the job runs, these are the best so far.
      tags: [Results]
      operationId: getArchive
    parameters:
    - in: path
      name: id
      description: The job's `id`.
      schema:
        type: string
      required: true
  /v1/jobs/{id}/metrics:
    get:
      parameters:
      - in: query
        name: format
        description: This answer comes only as JSON.
        schema:
          type: string
          default: json
          enum: [json]
        required: false
      responses:
        '422':
          $ref: '#/components/responses/Invalid'
        '200':
          description: The metrics.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Metrics'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/NoResult'
        '503':
          $ref: '#/components/responses/Unavailable'
      summary: Get the metrics and the proof of quality
      description: While the job runs, these are the figures so far.
      tags: [Results]
      operationId: getMetrics
    parameters:
    - in: path
      name: id
      description: The job's `id`.
      schema:
        type: string
      required: true
  /v1/jobs/{id}/compromise:
    get:
      parameters:
      - in: query
        name: include
        description: '`sections` adds each section''s PCI by year.'
        schema:
          type: string
          enum: [sections]
        required: false
      - in: query
        name: format
        description: '`geojson` needs sections that have a geometry.'
        schema:
          type: string
          default: json
          enum: [json, csv, xlsx, geojson]
        required: false
      - in: query
        name: rows
        description: With `csv` or `geojson`, `projects` gives a row or a feature for each project.
        schema:
          type: string
          enum: [works, projects]
        required: false
      responses:
        '422':
          $ref: '#/components/responses/Invalid'
        '200':
          description: 'The plan: whole as JSON or XLSX, its works as CSV, its sections as GeoJSON, or its projects
            as either.'
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Plan'
            text/csv:
              schema:
                type: string
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
            application/geo+json:
              schema:
                type: object
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/NoResult'
        '503':
          $ref: '#/components/responses/Unavailable'
      summary: Get the compromise plan
      description: The plan of the archive that best balances cost and condition. It need not use the whole budget.
      tags: [Results]
      operationId: getCompromise
    parameters:
    - in: path
      name: id
      description: The job's `id`.
      schema:
        type: string
      required: true
  /v1/jobs/{id}/plans/{index}:
    get:
      parameters:
      - in: query
        name: include
        description: '`sections` adds each section''s PCI by year.'
        schema:
          type: string
          enum: [sections]
        required: false
      - in: query
        name: format
        description: '`geojson` needs sections that have a geometry.'
        schema:
          type: string
          default: json
          enum: [json, csv, xlsx, geojson]
        required: false
      - in: query
        name: rows
        description: With `csv` or `geojson`, `projects` gives a row or a feature for each project.
        schema:
          type: string
          enum: [works, projects]
        required: false
      responses:
        '422':
          $ref: '#/components/responses/Invalid'
        '200':
          description: 'The plan: whole as JSON or XLSX, its works as CSV, its sections as GeoJSON, or its projects
            as either.'
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Plan'
            text/csv:
              schema:
                type: string
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
            application/geo+json:
              schema:
                type: object
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/NoResult'
        '503':
          $ref: '#/components/responses/Unavailable'
      summary: Get a plan
      description: Any plan of the archive. The last is the one with the best condition.
      tags: [Results]
      operationId: getPlan
    parameters:
    - in: path
      name: id
      description: The job's `id`.
      schema:
        type: string
      required: true
    - in: path
      name: index
      description: The plan's `index` in the archive.
      schema:
        type: integer
        minimum: 0
      required: true
  /v1/jobs/{id}/plans/{index}/lookup:
    get:
      parameters:
      - in: query
        name: format
        description: This page comes only as HTML. For a PDF, print it from a browser.
        schema:
          type: string
          default: html
          enum: [html]
        required: false
      responses:
        '422':
          $ref: '#/components/responses/Invalid'
        '200':
          description: The residents' page.
          content:
            text/html:
              schema:
                type: string
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/NoResult'
        '503':
          $ref: '#/components/responses/Unavailable'
      summary: Get the residents' page
      description: One small HTML file, which works offline. Anyone can look up a street in it, and read what is
        planned.
      tags: [Results]
      operationId: getLookup
    parameters:
    - in: path
      name: id
      description: The job's `id`.
      schema:
        type: string
      required: true
    - in: path
      name: index
      description: The plan's `index` in the archive.
      schema:
        type: integer
        minimum: 0
      required: true
  /v1/jobs/{id}/baselines:
    get:
      parameters:
      - in: query
        name: include
        description: '`sections` adds each section''s PCI by year.'
        schema:
          type: string
          enum: [sections]
        required: false
      - in: query
        name: format
        description: '`csv` and `xlsx` give a table.'
        schema:
          type: string
          default: json
          enum: [json, csv, xlsx]
        required: false
      responses:
        '422':
          $ref: '#/components/responses/Invalid'
        '200':
          description: The three baselines.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Baselines'
            text/csv:
              schema:
                type: string
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/NoResult'
        '503':
          $ref: '#/components/responses/Unavailable'
      summary: Get the baselines
      description: Doing nothing, worst first and yearly benefit-cost ranking, each with any rules that it breaks.
      tags: [Results]
      operationId: getBaselines
    parameters:
    - in: path
      name: id
      description: The job's `id`.
      schema:
        type: string
      required: true
  /v1/jobs/{id}/files/{name}:
    get:
      summary: Download a result as a file
      description: |-
        These are the files that `format` gives on the other routes. Use this route from a generated client,
        which expects JSON from those.
      tags: [Results]
      operationId: downloadFile
      responses:
        '200':
          description: The file.
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
            text/csv:
              schema:
                type: string
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
            application/geo+json:
              schema:
                type: object
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/NoResult'
        '422':
          $ref: '#/components/responses/Invalid'
        '503':
          $ref: '#/components/responses/Unavailable'
    parameters:
    - in: path
      name: id
      description: The job's `id`.
      schema:
        type: string
      required: true
    - in: path
      name: name
      description: Ask for recommended, compromise or plan-INDEX with .csv, .xlsx, .geojson, -projects.csv or -projects.geojson,
        or for archive or baselines with .csv or .xlsx.
      schema:
        type: string
        pattern: ^((recommended|compromise|plan-[0-9]{1,9})(\.xlsx|(-projects)?\.(csv|geojson))|(archive|baselines)\.(csv|xlsx))$
      required: true
  /v1/jobs/{id}/report:
    get:
      parameters:
      - in: query
        name: format
        description: This page comes only as HTML. For a PDF, print it from a browser.
        schema:
          type: string
          default: html
          enum: [html]
        required: false
      - in: query
        name: plan
        description: The `index` of the plan to open on. By default, the recommended plan.
        schema:
          type: integer
          minimum: 0
        required: false
      responses:
        '422':
          $ref: '#/components/responses/Invalid'
        '200':
          description: The report.
          content:
            text/html:
              schema:
                type: string
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/NoResult'
        '503':
          $ref: '#/components/responses/Unavailable'
      summary: Get the report
      description: One self-contained HTML page, which works offline and prints.
      tags: [Results]
      operationId: getReport
    parameters:
    - in: path
      name: id
      description: The job's `id`.
      schema:
        type: string
      required: true
  /v1/jobs/{id}/evaluations:
    post:
      parameters:
      - in: header
        name: X-Request-ID
        description: 'Names this request in the service''s log: up to 128 letters, digits and `._:=-`.'
        schema:
          type: string
        example: ''
      responses:
        '422':
          $ref: '#/components/responses/Invalid'
        '200':
          description: Your plan, scored.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CheckedPlan'
        '400':
          $ref: '#/components/responses/Unreadable'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '408':
          $ref: '#/components/responses/Stalled'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnknownEncoding'
        '503':
          $ref: '#/components/responses/Unavailable'
      summary: Evaluate a plan of your own
      description: Scores it on the job's problem and names every rule that it breaks. The job need not have finished.
      tags: [Results]
      operationId: evaluatePlan
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/EvaluationRequest'
            example:
              works:
              - section: elm
                year: 2027
                treatment: overlay
    parameters:
    - in: path
      name: id
      description: The job's `id`.
      schema:
        type: string
      required: true
  /v1/jobs/{id}/plans/{index}/explanation:
    get:
      parameters:
      - in: query
        name: format
        description: This answer comes only as JSON.
        schema:
          type: string
          default: json
          enum: [json]
        required: false
      - in: query
        name: section
        description: The section's `id`.
        schema:
          type: string
          example: elm
        required: true
      responses:
        '422':
          $ref: '#/components/responses/Invalid'
        '200':
          description: The section's years.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Explanation'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/NoResult'
        '503':
          $ref: '#/components/responses/Unavailable'
      summary: Explain a section
      description: Each year of the section in this plan, with the reason why it has its work or has none.
      tags: [Reasons]
      operationId: getExplanation
    parameters:
    - in: path
      name: id
      description: The job's `id`.
      schema:
        type: string
      required: true
    - in: path
      name: index
      description: The plan's `index` in the archive.
      schema:
        type: integer
        minimum: 0
      required: true
  /v1/jobs/{id}/plans/{index}/roll:
    post:
      summary: Roll a plan into next year's problem
      description: |-
        Moves the start on by a year, turns what was built into past work, takes a new survey if there is one,
        and keeps to the plan's next three years. No body is needed, and nothing is stored.
      tags: [Rolling]
      operationId: rollPlan
      responses:
        '200':
          description: Next year's problem, or questions about the survey.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Rolled'
        '400':
          $ref: '#/components/responses/Unreadable'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '408':
          $ref: '#/components/responses/Stalled'
        '409':
          $ref: '#/components/responses/NoResult'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnknownEncoding'
        '422':
          $ref: '#/components/responses/Invalid'
        '503':
          $ref: '#/components/responses/Unavailable'
      requestBody:
        required: false
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/RollUpload'
            encoding:
              problem:
                contentType: application/json
      parameters:
      - in: header
        name: X-Request-ID
        description: 'Names this request in the service''s log: up to 128 letters, digits and `._:=-`.'
        schema:
          type: string
        example: ''
    parameters:
    - in: path
      name: id
      description: The job's `id`.
      schema:
        type: string
      required: true
    - in: path
      name: index
      description: The plan's `index` in the archive.
      schema:
        type: integer
        minimum: 0
      required: true
  /v1/validations:
    post:
      summary: Validate a problem
      description: Makes the same checks as submitting a job, says what was understood, and runs nothing.
      tags: [Validations]
      operationId: validateProblem
      responses:
        '200':
          description: The problem is valid.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Validation'
        '400':
          $ref: '#/components/responses/Unreadable'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '408':
          $ref: '#/components/responses/Stalled'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnknownEncoding'
        '422':
          $ref: '#/components/responses/Invalid'
        '503':
          $ref: '#/components/responses/Unavailable'
      requestBody:
        required: true
        description: The problem as JSON, or in a form with an inventory file. Either may name a `base_job`.
        content:
          application/json:
            schema:
              oneOf:
              - $ref: '#/components/schemas/Problem'
              - $ref: '#/components/schemas/WhatIf'
            examples:
              curves:
                summary: The life-cycle model, with a budget
                value:
                  name: Three synthetic streets
                  years: 5
                  start_year: 2027
                  annual_budget: 150000
                  deterioration:
                    model: curves
                    families:
                      local: [[0, 100], [10, 77], [20, 55], [35, 15]]
                  treatments:
                  - id: seal
                    unit_cost: 3
                    pci_range: [65, 88]
                    pci_gain: 8
                    hold_years: 3
                  - id: overlay
                    unit_cost: 30
                    pci_range: [35, 70]
                    reset_pci: 95
                    hold_years: 4
                  - id: rebuild
                    unit_cost: 80
                    pci_range: [0, 45]
                    reset_pci: 100
                  sections:
                  - id: elm
                    area: 4200
                    pci: 58
                    aadt: 3000
                  - id: oak
                    area: 2600
                    pci: 81
                    aadt: 900
                  - id: mill
                    area: 1500
                    pci: 31
                    aadt: 1500
                  solver:
                    seed: 1
              regression:
                summary: The published model and algorithm
                value:
                  name: Two synthetic sections, by the published model
                  years: 3
                  deterioration:
                    model: regression
                  treatments:
                  - id: overlay-1in
                    unit_cost: 10
                    thickness: 1
                  - id: overlay-4in
                    unit_cost: 41
                    thickness: 4
                  sections:
                  - id: '1'
                    area: 550
                    cracking_area: [10, 25, 60]
                    cracking_length: 240
                    age: [7, 8, 9]
                  - id: '2'
                    area: 800
                    cracking_area: 5
                    cracking_length: [40, 90, 160]
                    age: [12, 13, 14]
                  solver:
                    algorithm: dbb-mopso
                    seed: 1
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/Upload'
            encoding:
              problem:
                contentType: application/json
      parameters:
      - in: header
        name: X-Request-ID
        description: 'Names this request in the service''s log: up to 128 letters, digits and `._:=-`.'
        schema:
          type: string
        example: ''
  /v1/drafts:
    post:
      parameters:
      - in: header
        name: X-Request-ID
        description: 'Names this request in the service''s log: up to 128 letters, digits and `._:=-`.'
        schema:
          type: string
        example: ''
      responses:
        '422':
          $ref: '#/components/responses/Invalid'
        '200':
          description: The draft, with any questions.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Draft'
        '400':
          $ref: '#/components/responses/Unreadable'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '408':
          $ref: '#/components/responses/Stalled'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnknownEncoding'
        '503':
          $ref: '#/components/responses/Unavailable'
      summary: Draft a problem from an inventory
      description: |-
        Suggests a mapping, adds placeholder curves and treatments, and asks what the file cannot tell.
        Nothing is stored.
      tags: [Drafts]
      operationId: draftProblem
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/DraftUpload'
            encoding:
              problem:
                contentType: application/json
  /v1/curve-fits:
    post:
      parameters:
      - in: header
        name: X-Request-ID
        description: 'Names this request in the service''s log: up to 128 letters, digits and `._:=-`.'
        schema:
          type: string
        example: ''
      responses:
        '422':
          $ref: '#/components/responses/Invalid'
        '200':
          description: The curves, and their back-test.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CurveFit'
        '400':
          $ref: '#/components/responses/Unreadable'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '408':
          $ref: '#/components/responses/Stalled'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnknownEncoding'
        '503':
          $ref: '#/components/responses/Unavailable'
      summary: Fit curves to past surveys
      description: Needs no ages and no record of repairs. A history with too little to fit is refused. Nothing
        is stored.
      tags: [Drafts]
      operationId: fitCurves
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/HistoryUpload'
            encoding:
              problem:
                contentType: application/json
  /v1/batches:
    post:
      summary: Submit a batch
      description: |-
        All of its problems are accepted, or none. With `"preset": "funding"` in place of `problems`, the service
        makes the usual funding scenarios from `base`.
      tags: [Batches]
      operationId: submitBatch
      responses:
        '202':
          description: Every problem is stored as a job.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Batch'
          headers:
            Location:
              description: Where to poll.
              schema:
                type: string
            Retry-After:
              description: Seconds to wait before asking again.
              schema:
                type: integer
        '400':
          $ref: '#/components/responses/Unreadable'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '408':
          $ref: '#/components/responses/Stalled'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnknownEncoding'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/QueueFull'
        '503':
          $ref: '#/components/responses/Unavailable'
      parameters:
      - in: header
        name: Idempotency-Key
        description: 'Makes a retry safe: the same key and body give the same job. Another body is 422.'
        schema:
          type: string
          maxLength: 255
        example: ''
      - in: header
        name: X-Request-ID
        description: 'Names this request in the service''s log: up to 128 letters, digits and `._:=-`.'
        schema:
          type: string
        example: ''
      requestBody:
        required: true
        description: Your own `problems` or a `preset`, as JSON or in a form with an inventory file.
        content:
          application/json:
            schema:
              oneOf:
              - $ref: '#/components/schemas/BatchRequest'
              - $ref: '#/components/schemas/PresetRequest'
            example:
              base:
                years: 5
                start_year: 2027
                annual_budget: 150000
                deterioration:
                  model: curves
                  families:
                    local: [[0, 100], [10, 77], [20, 55], [35, 15]]
                treatments:
                - id: seal
                  unit_cost: 3
                  pci_range: [65, 88]
                  pci_gain: 8
                  hold_years: 3
                - id: overlay
                  unit_cost: 30
                  pci_range: [35, 70]
                  reset_pci: 95
                  hold_years: 4
                - id: rebuild
                  unit_cost: 80
                  pci_range: [0, 45]
                  reset_pci: 100
                sections:
                - id: elm
                  area: 4200
                  pci: 58
                  aadt: 3000
                - id: oak
                  area: 2600
                  pci: 81
                  aadt: 900
                - id: mill
                  area: 1500
                  pci: 31
                  aadt: 1500
              problems:
              - name: Lean
                annual_budget: 125000
              - name: Ample
                annual_budget: 300000
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/BatchUpload'
            encoding:
              batch:
                contentType: application/json
    get:
      parameters:
      - in: query
        name: cursor
        description: The `next_cursor` of the page before; empty for the first.
        schema:
          type: string
          default: ''
          pattern: ^[0-9]{0,15}$
        required: false
      - in: query
        name: name
        description: Only those with exactly this name.
        schema:
          type: string
        required: false
      - in: query
        name: created_after
        description: Only those accepted after this time. A date alone is that day's start, in UTC.
        schema:
          type: string
          examples: ['2027-03-01T09:30:00Z']
        required: false
      - in: query
        name: created_before
        description: Only those accepted before this time. A date alone is that day's start, in UTC.
        schema:
          type: string
          examples: ['2027-03-01T09:30:00Z']
        required: false
      - in: query
        name: status
        description: Only batches with this status.
        schema:
          type: string
          enum: [queued, running, succeeded, failed, cancelled]
        required: false
      - in: query
        name: limit
        description: The most batches on a page.
        schema:
          type: integer
          default: 20
          minimum: 1
          maximum: 100
        required: false
      responses:
        '422':
          $ref: '#/components/responses/Invalid'
        '200':
          description: A page of batches.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/BatchPage'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '503':
          $ref: '#/components/responses/Unavailable'
      summary: List your batches
      description: Newest first. A key sees only its own.
      tags: [Batches]
      operationId: listBatches
  /v1/batches/{id}:
    get:
      summary: Get a batch's status
      description: Compares the members' recommended, compromise and best-condition plans as they finish.
      tags: [Batches]
      operationId: getBatch
      responses:
        '200':
          description: The batch.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Batch'
          headers:
            Retry-After:
              description: Seconds to wait before asking again.
              schema:
                type: integer
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '503':
          $ref: '#/components/responses/Unavailable'
    parameters:
    - in: path
      name: id
      description: The batch's `id`.
      schema:
        type: string
      required: true
    delete:
      summary: Delete a batch
      description: Stops its jobs, and removes their problems and results.
      tags: [Batches]
      operationId: deleteBatch
      responses:
        '204':
          description: It is gone.
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '503':
          $ref: '#/components/responses/Unavailable'
  /v1/batches/{id}/cancel:
    post:
      summary: Cancel a batch
      description: Running members keep their best plans so far. Finished members are left as they are.
      tags: [Batches]
      operationId: cancelBatch
      responses:
        '200':
          description: Every member is cancelled, or had already finished.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Batch'
        '202':
          description: Its workers are stopping. Poll the batch.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Batch'
          headers:
            Location:
              description: Where to poll.
              schema:
                type: string
            Retry-After:
              description: Seconds to wait before asking again.
              schema:
                type: integer
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '503':
          $ref: '#/components/responses/Unavailable'
    parameters:
    - in: path
      name: id
      description: The batch's `id`.
      schema:
        type: string
      required: true
  /v1/batches/{id}/report:
    get:
      parameters:
      - in: query
        name: links
        description: 'Where a scenario''s name leads: to its job''s report on this service, or to `report.html`
          in its `folder` beside the saved page.'
        schema:
          type: string
          default: jobs
          enum: [jobs, folders]
        required: false
      responses:
        '422':
          $ref: '#/components/responses/Invalid'
        '200':
          description: The report.
          content:
            text/html:
              schema:
                type: string
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/NoResult'
        '503':
          $ref: '#/components/responses/Unavailable'
      summary: Get a batch's report
      description: |-
        One self-contained HTML page that compares the members with each other and with doing nothing. It is there
        once every member has finished, even if some have failed.
      tags: [Batches]
      operationId: getBatchReport
    parameters:
    - in: path
      name: id
      description: The batch's `id`.
      schema:
        type: string
      required: true
  /v1/batches/{id}/summary:
    get:
      summary: Get the figures of a batch's report
      description: Each member's budget, spending and condition by year, beside doing nothing.
      tags: [Batches]
      operationId: getBatchSummary
      responses:
        '200':
          description: The figures.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/BatchSummary'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '403':
          $ref: '#/components/responses/Forbidden'
        '404':
          $ref: '#/components/responses/NotFound'
        '409':
          $ref: '#/components/responses/NoResult'
        '503':
          $ref: '#/components/responses/Unavailable'
    parameters:
    - in: path
      name: id
      description: The batch's `id`.
      schema:
        type: string
      required: true
  /healthz:
    get:
      summary: Is the API alive?
      description: Does not depend on Redis or the workers.
      tags: [Operations]
      operationId: getHealth
      responses:
        '200':
          description: It is alive.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Health'
      security: []
  /readyz:
    get:
      summary: Would a job run?
      description: |-
        Yes if Redis answers, it has memory and disk space for new work, and a worker is alive. Results can be
        read without those, so point a load balancer at `/healthz`, not here.
      tags: [Operations]
      operationId: getReadiness
      responses:
        '200':
          description: It is ready.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Readiness'
        '503':
          $ref: '#/components/responses/Unavailable'
      security: []
  /metrics:
    get:
      summary: Get figures for Prometheus
      description: They cover the whole service, whichever API process answers.
      tags: [Operations]
      operationId: getMonitoring
      responses:
        '200':
          description: Prometheus text.
          content:
            text/plain:
              schema:
                type: string
        '503':
          $ref: '#/components/responses/Unavailable'
      security: []
  /openapi.yaml:
    get:
      summary: Get this description
      description: OpenAPI 3.1, for Postman and code generators.
      tags: [Operations]
      operationId: getOpenApi
      responses:
        '200':
          description: This description.
          content:
            application/yaml:
              schema:
                type: string
            text/yaml:
              schema:
                type: string
        '403':
          $ref: '#/components/responses/Forbidden'
      security: []
  /docs:
    get:
      summary: Browse and try the API
      description: Swagger UI, served from this service alone.
      tags: [Operations]
      operationId: getDocs
      responses:
        '200':
          description: The page.
          content:
            text/html:
              schema:
                type: string
        '403':
          $ref: '#/components/responses/Forbidden'
      security: []
components:
  schemas:
    Fault:
      description: One thing wrong with the input.
      type: object
      properties:
        pointer:
          type: string
          description: JSON Pointer into the body; empty for all of it, or for a parameter.
        detail:
          type: string
          description: What is wrong, and how to mend it.
        parameter:
          type: string
          description: The query parameter or header at fault.
        row:
          type: integer
          description: In an inventory, as a spreadsheet numbers it.
        column:
          type: string
          description: In an inventory.
      required: [detail, pointer]
      additionalProperties: false
    Error:
      description: Problem details, as in RFC 9457.
      type: object
      properties:
        type:
          type: string
          description: 'Always `about:blank`: the status says what kind of error it is.'
        title:
          type: string
          description: The status in words.
        status:
          type: integer
          description: The HTTP status.
        detail:
          type: string
          description: What went wrong, and what to do.
        request_id:
          type: string
          description: Finds the request in the service's log.
        errors:
          type: array
          description: 'With 422: the faults, at most 100.'
          items:
            $ref: '#/components/schemas/Fault'
        error_count:
          type: integer
          description: 'With 422: how many faults there are in all.'
      required: [detail, request_id, status, title, type]
      additionalProperties: false
    PaginationMetadata:
      description: |-
        Pagination metadata schema

        Used to serialize pagination metadata.
        Its main purpose is to document the pagination metadata.
      type: object
      properties:
        total:
          type: integer
          description: Total number of items.
        total_pages:
          type: integer
          description: Total number of pages.
        first_page:
          type: integer
          description: First available page number.
        last_page:
          type: integer
          description: Last available page number.
        page:
          type: integer
          description: Current page number.
        previous_page:
          type: integer
          description: Previous page number.
        next_page:
          type: integer
          description: Next page number.
      additionalProperties: false
    Target:
      description: A condition that every plan must reach, after each year's work.
      type: object
      properties:
        id:
          type: string
          description: Unique among targets and quotas. It names the rule in results and errors.
          minLength: 1
          maxLength: 200
        where:
          type: object
          description: The sections that it applies to, by tag. Every tag must match. By default, all sections.
          additionalProperties:
            description: A value, or a list of them.
            type: [string, number, array]
            items:
              type: [string, number]
            minItems: 1
        for_each:
          type: string
          description: A tag. The rule holds for each of its values, among the sections that have it.
        from_year:
          type: integer
          description: The first year that it covers. By default, the plan's first.
          minimum: 0
          maximum: 99999
        to_year:
          type: integer
          description: The last year that it covers. By default, the plan's last.
          minimum: 0
          maximum: 99999
        measure:
          type: string
          enum: [average_pci, average_pci_by_area, share_good, share_poor, backlog]
          description: '`average_pci`: PCI, weighed by area, traffic and `family_weights`, with `at_least`. `average_pci_by_area`:
            PCI, weighed by area alone, with `at_least`. `share_good`: the share of the area that is good, from
            0 to 1, with `at_least`. `share_poor`: the share of the area that is poor, or under `below`, from 0
            to 1, with `at_most`. `backlog`: the cost of making every section good, in the first year''s money,
            with `at_most`.'
        at_least:
          description: A number, one for each year covered, or `current` for the measure at the start.
          type: [number, array, string]
          minimum: 0
          items:
            type: number
            minimum: 0
          pattern: ^current$
        at_most:
          description: As `at_least`, for a measure of which less is better.
          type: [number, array, string]
          minimum: 0
          items:
            type: number
            minimum: 0
          pattern: ^current$
        below:
          type: number
          description: The PCI below which a section counts as poor. By default, that of `condition_bands`.
          exclusiveMinimum: 0
          maximum: 100
      required: [id, measure]
      additionalProperties: false
    Quota:
      description: A limit on the work that a plan does. Committed work counts towards it.
      type: object
      properties:
        id:
          type: string
          description: Unique among targets and quotas. It names the rule in results and errors.
          minLength: 1
          maxLength: 200
        where:
          type: object
          description: The sections that it applies to, by tag. Every tag must match. By default, all sections.
          additionalProperties:
            description: A value, or a list of them.
            type: [string, number, array]
            items:
              type: [string, number]
            minItems: 1
        for_each:
          type: string
          description: A tag. The rule holds for each of its values, among the sections that have it.
        from_year:
          type: integer
          description: The first year that it covers. By default, the plan's first.
          minimum: 0
          maximum: 99999
        to_year:
          type: integer
          description: The last year that it covers. By default, the plan's last.
          minimum: 0
          maximum: 99999
        measure:
          type: string
          enum: [spend, spend_share, area, carbon]
          description: '`spend`: in each year''s own money. `spend_share`: the share of all spending in the same
            period, from 0 to 1. `area`: the area treated. `carbon`: in kg CO2e.'
        at_least:
          description: A number, or one for each year covered.
          type: [number, array]
          minimum: 0
          items:
            type: number
            minimum: 0
        at_most:
          description: A number, or one for each year covered.
          type: [number, array]
          minimum: 0
          items:
            type: number
            minimum: 0
        treatments:
          type: array
          description: The work that counts. By default, all.
          minItems: 1
          items:
            type: string
            description: A treatment's `id`.
        per:
          type: string
          default: year
          enum: [year, plan]
          description: '`year` limits each year covered, and `plan` limits their sum.'
      required: [id, measure]
      additionalProperties: false
    ConditionBands:
      description: Where good and poor begin, for shares, backlog and targets.
      type: object
      properties:
        good:
          type: number
          default: 70.0
          description: A section is good at this PCI or above.
          minimum: 0
          maximum: 100
        poor:
          type: number
          default: 50.0
          description: A section is poor below this PCI.
          minimum: 0
          maximum: 100
      additionalProperties: false
    Coefficients:
      description: The terms of the regression. Each defaults to the published value.
      type: object
      properties:
        intercept:
          type: number
          default: 97.744
          description: PCI with every term at 0.
        cracking_area:
          type: number
          default: -0.15
          description: PCI per unit of cracked area.
        cracking_length:
          type: number
          default: -0.064
          description: PCI per unit of crack length.
        age:
          type: number
          default: -0.515
          description: PCI per year of age.
        thickness:
          type: number
          default: 3.748
          description: PCI per unit of overlay thickness.
      additionalProperties: false
    Deterioration:
      description: How time and work change a section's PCI.
      type: object
      properties:
        model:
          type: string
          enum: [curves, regression]
          description: '`curves` follows each section through its life cycle. In `regression`, work acts for one
            year only.'
        families:
          type: object
          description: '`curves` only, and required there: each family''s curve, on which PCI falls or stays level
            with age.'
          minProperties: 1
          additionalProperties:
            type: array
            description: A curve.
            minItems: 2
            items:
              description: 'One point: `[age, pci]`.'
              type: array
              items:
                type: number
              minItems: 2
              maxItems: 2
        coefficients:
          description: '`regression` only.'
          $ref: '#/components/schemas/Coefficients'
      required: [model]
      additionalProperties: false
    Treatment:
      description: A kind of work. Doing nothing is always possible and is not listed.
      type: object
      properties:
        id:
          type: string
          description: Unique among the treatments.
          minLength: 1
        unit_cost:
          type: number
          description: Per unit of area, in the first year's money.
          minimum: 0
        thickness:
          type: number
          description: '`regression` only, and required there: the overlay''s thickness, in inches.'
          minimum: 0
        reset_pci:
          type: number
          description: '`curves`: raises the PCI to this. Give this or `pci_gain`.'
          minimum: 0
          maximum: 100
        pci_gain:
          type: number
          description: '`curves`: adds this to the PCI, up to 100. Give this or `reset_pci`.'
          minimum: 0
        pci_range:
          description: '`curves`: the lowest and highest PCI at which it is allowed, inclusive. By default, any.'
          type: array
          items:
            type: number
            minimum: 0
            maximum: 100
          minItems: 2
          maxItems: 2
        families:
          type: array
          description: '`curves`: the families on which it is allowed. By default, all.'
          items:
            type: string
            description: A family.
        becomes:
          type: string
          description: '`curves`: the family to which it moves the section.'
        hold_years:
          type: integer
          description: '`curves`: bars all work in this many following years. By default, 0.'
          minimum: 0
          maximum: 1000
        unit_carbon:
          type: number
          description: In kg CO2e per unit of area. By default, 0.
          minimum: 0
        setup_cost:
          type: number
          description: '`curves`: paid once by each project, in the first year''s money. By default, 0.'
          minimum: 0
      required: [id, unit_cost]
      additionalProperties: false
    PastWork:
      description: Work that a section had before `start_year`. It starts its hold, and applies `becomes`.
      type: object
      properties:
        year:
          type: integer
          description: At most one work a year.
          minimum: -100
          maximum: 99999
        treatment:
          type: string
          description: The treatment's `id`.
        in_survey:
          type: boolean
          description: True if `pci` already shows it. If not, work in or after `survey_year` lifts the aged survey.
      required: [treatment, year]
      additionalProperties: false
    Section:
      description: A stretch of pavement that is treated as a whole.
      type: object
      properties:
        id:
          description: Unique among the sections. A number is taken as the text that it was written with.
          type: [string, number]
          minLength: 1
        name:
          type: [string, 'null']
          description: Free text, shown in work programmes.
        area:
          type: number
          description: In the unit that `unit_cost` is per. Prevails over `length` and `width`.
          exclusiveMinimum: 0
        length:
          type: number
          description: Multiplied by `width` to give the area. Projects add it up.
          exclusiveMinimum: 0
        width:
          type: number
          description: Multiplied by `length` to give the area.
          exclusiveMinimum: 0
        aadt:
          default: 1
          description: Annual average daily traffic. `regression` also takes one for each year.
          type: [number, array]
          minimum: 0
          items:
            type: number
            minimum: 0
        cost_factor:
          type: number
          default: 1
          description: Multiplies the cost of all work here.
          exclusiveMinimum: 0
        pci:
          type: number
          description: '`curves` only, and required there: the condition at the start.'
          minimum: 0
          maximum: 100
        family:
          type: string
          description: '`curves` only: the curve that it follows. Optional where there is one family.'
        survey_year:
          type: [integer, 'null']
          description: '`curves` only: when `pci` was measured. The section ages from then to `start_year`.'
          minimum: 0
          maximum: 99999
        tags:
          type: [object, 'null']
          description: Text by name, such as a ward, by which rules pick sections. `family`, `id` and `name` are
            tags too.
          additionalProperties:
            description: A number is taken as the text that it was written with.
            type: [string, number]
        cracking_area:
          description: '`regression` only, and required there: a number, or one for each year.'
          type: [number, array]
          minimum: 0
          items:
            type: number
            minimum: 0
        cracking_length:
          description: '`regression` only, and required there: a number, or one for each year.'
          type: [number, array]
          minimum: 0
          items:
            type: number
            minimum: 0
        age:
          description: '`regression` only, and required there: a number, or one for each year.'
          type: [number, array]
          minimum: 0
          items:
            type: number
            minimum: 0
        geometry:
          description: A GeoJSON geometry, given back in plans as GeoJSON.
          type: [object, 'null']
        starts_at:
          description: A cross street, or a distance along the route.
          type: [string, number, 'null']
        ends_at:
          description: As `starts_at`, for the other end.
          type: [string, number, 'null']
        past_works:
          type: [array, 'null']
          description: '`curves` only: the work that it has had.'
          items:
            $ref: '#/components/schemas/PastWork'
      required: [id]
      additionalProperties: false
    Commitment:
      description: Work already decided. It is paid from the budget and overrides ranges, families and holds.
      type: object
      properties:
        section:
          description: The section's `id`. A number is taken as the text that it was written with.
          type: [string, number]
          minLength: 1
        year:
          type: integer
          description: Counted from `start_year`.
          minimum: 0
          maximum: 99999
        treatment:
          type: [string, 'null']
          description: The treatment's `id`, or null to forbid work in that year.
        cost:
          type: [number, 'null']
          description: '`curves` only: the contract price, in that year''s money. By default, what such work usually
            costs.'
          minimum: 0
      required: [section, treatment, year]
      additionalProperties: false
    Solver:
      description: How to search. The defaults need no tuning.
      type: object
      properties:
        algorithm:
          type: string
          default: guided-dbb-mopso
          enum: [guided-dbb-mopso, dbb-mopso, dmopso, ga, nsga2]
          description: The default is the one for real networks. The others are the published algorithm and its
            rivals.
        seed:
          type: [integer, 'null']
          description: The same problem and seed give the same result. Drawn and reported if absent.
          minimum: 0
          maximum: 9223372036854775807
        swarm_size:
          type: integer
          default: 100
          description: Plans searched at once.
          minimum: 2
          maximum: 100000
        archive_size:
          type: integer
          default: 100
          description: The most plans returned.
          minimum: 2
          maximum: 10000
        iterations:
          type: integer
          default: 100
          description: The most steps that the swarm takes.
          minimum: 0
          maximum: 1000000
        time_limit_seconds:
          type: [number, 'null']
          description: Stop after this long, with the best plans so far.
          exclusiveMinimum: 0
      additionalProperties: false
    PreviousWork:
      description: One work of an earlier plan. The figures of a fetched plan may be left in; they are ignored.
      type: object
      properties:
        section:
          description: The section's `id`. A number is taken as the text that it was written with.
          type: [string, number]
          minLength: 1
        year:
          type: integer
          description: Counted as `start_year` is.
          minimum: 0
          maximum: 99999
        treatment:
          type: string
          description: The treatment's `id`.
        spend:
          type: number
          description: Ignored.
        pci_before:
          type: number
          description: Ignored.
        pci_after:
          type: number
          description: Ignored.
        project:
          type: [string, 'null']
          description: Ignored.
        setup_cost:
          type: number
          description: Ignored.
      required: [section, treatment, year]
      additionalProperties: false
    Problem:
      description: A network, what can be done to it, and the money for it.
      type: object
      properties:
        name:
          type: [string, 'null']
          description: Free text.
          maxLength: 1000
        years:
          type: integer
          description: Years planned.
          minimum: 1
          maximum: 1000
        start_year:
          type: integer
          default: 1
          description: The first year's label. Every `year` is such a label.
          minimum: 0
          maximum: 99999
        discount_rate:
          type: number
          default: 0.04
          description: 'Yearly, as a fraction: 0.04 is 4%.'
          exclusiveMinimum: -1
        inflation_rate:
          type: number
          default: 0
          description: Yearly rise in unit costs, from the second year.
          exclusiveMinimum: -1
        traffic_growth:
          type: number
          default: 0
          description: Yearly rise in an `aadt` given as one number, from the second year.
          exclusiveMinimum: -1
        annual_budget:
          description: A number, or one for each year, in that year's money. No plan exceeds it. `least` finds the
            least first-year budget on which every rule can be kept, and plans on that.
          type: [number, array, string, 'null']
          minimum: 0
          items:
            type: number
            minimum: 0
          pattern: ^least$
        budget_growth:
          type: number
          default: 0
          description: Yearly rise in a budget given as one number or as `least`, from the second year.
          exclusiveMinimum: -1
        carry_over:
          type: boolean
          default: false
          description: Adds what a year leaves unspent to the next, with no interest.
        min_pci:
          type: [number, 'null']
          description: 'The floor: each section keeps to it as far as its rules allow.'
          minimum: 0
          maximum: 100
        min_pci_from_year:
          type: [integer, 'null']
          description: '`curves` only: the floor binds from this year on. By default, from the first.'
          minimum: 0
          maximum: 99999
        targets:
          type: [array, 'null']
          description: Conditions that every plan must reach.
          maxItems: 5000
          items:
            $ref: '#/components/schemas/Target'
        quotas:
          type: [array, 'null']
          description: Limits on the work that a plan does.
          maxItems: 5000
          items:
            $ref: '#/components/schemas/Quota'
        traffic_exponent:
          type: number
          default: 1
          description: A section weighs area × AADT to this power in `residual_pci` and `average_pci`. 0 is by area
            alone.
          minimum: 0
          maximum: 1
        condition_bands:
          description: Where good and poor begin.
          $ref: '#/components/schemas/ConditionBands'
        currency:
          type: [string, 'null']
          description: Shown beside money, such as `$` or `EUR`.
          maxLength: 40
        area_unit:
          type: [string, 'null']
          description: Shown beside areas, such as `m²`. Nothing is converted.
          maxLength: 40
        tail_years:
          type: integer
          default: 0
          description: '`curves` only: further years with no work whose condition is still scored.'
          minimum: 0
          maximum: 1000
        deterioration:
          description: The model of ageing.
          $ref: '#/components/schemas/Deterioration'
        treatments:
          type: array
          description: The kinds of work to choose from.
          items:
            $ref: '#/components/schemas/Treatment'
        sections:
          type: array
          description: The network.
          minItems: 1
          items:
            $ref: '#/components/schemas/Section'
        committed:
          type: [array, 'null']
          description: Work already decided.
          items:
            $ref: '#/components/schemas/Commitment'
        hold_before_commitments:
          type: boolean
          default: true
          description: Bars chosen work whose hold would cover committed work.
        solver:
          description: Settings of the search.
          $ref: '#/components/schemas/Solver'
        programme_years:
          type: [integer, 'null']
          description: How many of the first years are the programme; reports show the rest as an outlook. It changes
            no plan. By default, all.
          minimum: 1
          maximum: 1000
        family_weights:
          type: [object, 'null']
          description: '`curves` only: by the family that a section states, its weight in `residual_pci` and `average_pci`.'
          additionalProperties:
            type: number
            description: A factor. By default, 1.
            exclusiveMinimum: 0
        corridors:
          description: Lists of sections' ids, each in order along a road. Neighbours with the same work in the
            same year are one project. `auto` finds the lists from names, limits and geometry.
          type: [array, string, 'null']
          pattern: ^auto$
          items:
            type: array
            items:
              type: [string, number]
        previous_works:
          type: [array, 'null']
          description: '`curves` only: an earlier plan, against which each plan lists its `changes`.'
          items:
            $ref: '#/components/schemas/PreviousWork'
        keep_share:
          type: [number, 'null']
          description: The least `kept_share` of every plan. If the other rules do not allow it, the job keeps as
            much as it can, and warns. By default, 0.
          minimum: 0
          maximum: 1
        prices_confirmed:
          type: boolean
          description: True says that the prices and set-up costs are your own, even where they equal a draft's
            placeholders or are in proportion to them.
        labels:
          type: [object, 'null']
          description: At most 50 texts by name, to find the job by. They are no part of its problem.
          maxProperties: 50
          additionalProperties:
            type: string
            description: A value.
            maxLength: 1000
          propertyNames:
            type: string
            minLength: 1
            maxLength: 100
      required: [deterioration, sections, treatments, years]
      additionalProperties: false
    WhatIf:
      description: An earlier job's problem, and only what changes.
      type: object
      properties:
        name:
          type: [string, 'null']
          description: Free text.
          maxLength: 1000
        years:
          type: integer
          description: Years planned.
          minimum: 1
          maximum: 1000
        start_year:
          type: integer
          description: The first year's label. Every `year` is such a label.
          minimum: 0
          maximum: 99999
        discount_rate:
          type: number
          description: 'Yearly, as a fraction: 0.04 is 4%.'
          exclusiveMinimum: -1
        inflation_rate:
          type: number
          description: Yearly rise in unit costs, from the second year.
          exclusiveMinimum: -1
        traffic_growth:
          type: number
          description: Yearly rise in an `aadt` given as one number, from the second year.
          exclusiveMinimum: -1
        annual_budget:
          description: A number, or one for each year, in that year's money. No plan exceeds it. `least` finds the
            least first-year budget on which every rule can be kept, and plans on that.
          type: [number, array, string, 'null']
          minimum: 0
          items:
            type: number
            minimum: 0
          pattern: ^least$
        budget_growth:
          type: number
          description: Yearly rise in a budget given as one number or as `least`, from the second year.
          exclusiveMinimum: -1
        carry_over:
          type: boolean
          description: Adds what a year leaves unspent to the next, with no interest.
        min_pci:
          type: [number, 'null']
          description: 'The floor: each section keeps to it as far as its rules allow.'
          minimum: 0
          maximum: 100
        min_pci_from_year:
          type: [integer, 'null']
          description: '`curves` only: the floor binds from this year on. By default, from the first.'
          minimum: 0
          maximum: 99999
        targets:
          type: [array, 'null']
          description: Conditions that every plan must reach.
          maxItems: 5000
          items:
            $ref: '#/components/schemas/Target'
        quotas:
          type: [array, 'null']
          description: Limits on the work that a plan does.
          maxItems: 5000
          items:
            $ref: '#/components/schemas/Quota'
        traffic_exponent:
          type: number
          description: A section weighs area × AADT to this power in `residual_pci` and `average_pci`. 0 is by area
            alone.
          minimum: 0
          maximum: 1
        condition_bands:
          description: Where good and poor begin.
          $ref: '#/components/schemas/ConditionBands'
        currency:
          type: [string, 'null']
          description: Shown beside money, such as `$` or `EUR`.
          maxLength: 40
        area_unit:
          type: [string, 'null']
          description: Shown beside areas, such as `m²`. Nothing is converted.
          maxLength: 40
        tail_years:
          type: integer
          description: '`curves` only: further years with no work whose condition is still scored.'
          minimum: 0
          maximum: 1000
        deterioration:
          description: The model of ageing.
          $ref: '#/components/schemas/Deterioration'
        treatments:
          type: array
          description: The kinds of work to choose from.
          items:
            $ref: '#/components/schemas/Treatment'
        sections:
          type: array
          description: The network.
          minItems: 1
          items:
            $ref: '#/components/schemas/Section'
        committed:
          type: [array, 'null']
          description: Work already decided.
          items:
            $ref: '#/components/schemas/Commitment'
        hold_before_commitments:
          type: boolean
          description: Bars chosen work whose hold would cover committed work.
        solver:
          description: Settings of the search.
          $ref: '#/components/schemas/Solver'
        programme_years:
          type: [integer, 'null']
          description: How many of the first years are the programme; reports show the rest as an outlook. It changes
            no plan. By default, all.
          minimum: 1
          maximum: 1000
        family_weights:
          type: [object, 'null']
          description: '`curves` only: by the family that a section states, its weight in `residual_pci` and `average_pci`.'
          additionalProperties:
            type: number
            description: A factor. By default, 1.
            exclusiveMinimum: 0
        corridors:
          description: Lists of sections' ids, each in order along a road. Neighbours with the same work in the
            same year are one project. `auto` finds the lists from names, limits and geometry.
          type: [array, string, 'null']
          pattern: ^auto$
          items:
            type: array
            items:
              type: [string, number]
        previous_works:
          type: [array, 'null']
          description: '`curves` only: an earlier plan, against which each plan lists its `changes`.'
          items:
            $ref: '#/components/schemas/PreviousWork'
        keep_share:
          type: [number, 'null']
          description: The least `kept_share` of every plan. If the other rules do not allow it, the job keeps as
            much as it can, and warns. By default, 0.
          minimum: 0
          maximum: 1
        prices_confirmed:
          type: boolean
          description: True says that the prices and set-up costs are your own, even where they equal a draft's
            placeholders or are in proportion to them.
        labels:
          type: [object, 'null']
          description: At most 50 texts by name, to find the job by. They are no part of its problem.
          maxProperties: 50
          additionalProperties:
            type: string
            description: A value.
            maxLength: 1000
          propertyNames:
            type: string
            minLength: 1
            maxLength: 100
        base_job:
          type: string
          description: The `id` of one of your jobs. Its problem is used, with the fields given here replacing its
            own; null takes one away. Its labels are not copied, and it may then be deleted.
      required: [base_job]
      additionalProperties: false
    InventoryColumns:
      description: The heading of each field's column; null for none.
      type: object
      properties:
        id:
          description: The section's id. Several columns are joined with hyphens; null numbers the rows.
          type: [string, array, 'null']
          items:
            type: string
          minItems: 1
          maxItems: 8
        name:
          description: The section's name. Several columns are joined with spaces.
          type: [string, array, 'null']
          items:
            type: string
          minItems: 1
          maxItems: 8
        area:
          type: [string, 'null']
          description: Paved area.
        length:
          type: [string, 'null']
          description: Length, to be multiplied by the width.
        width:
          type: [string, 'null']
          description: Paved width.
        from:
          type: [string, 'null']
          description: Distance at one end; with `to`, in place of `length`.
        to:
          type: [string, 'null']
          description: Distance at the other end.
        aadt:
          type: [string, 'null']
          description: Annual average daily traffic.
        cost_factor:
          type: [string, 'null']
          description: Multiplies every unit cost on the section.
        pci:
          type: [string, 'null']
          description: '`curves`: the condition index, from 0 to `pci_scale`.'
        family:
          type: [string, 'null']
          description: '`curves`: what decides the family, such as the road class.'
        year:
          type: [string, 'null']
          description: '`regression`: the year, in a table with a row per section and year.'
        cracking_area:
          type: [string, 'null']
          description: '`regression`: cracked area, not converted.'
        cracking_length:
          type: [string, 'null']
          description: '`regression`: length of cracks, not converted.'
        age:
          type: [string, 'null']
          description: '`regression`: age in years.'
        survey_date:
          type: [string, 'null']
          description: '`curves`: the date or year of the survey. The PCI is aged from then to `start_year`.'
        lanes:
          type: [string, 'null']
          description: The number of lanes, to be multiplied by `lane_width`.
        lane_width:
          type: [string, 'null']
          description: The width of a lane, where it differs from row to row.
        geometry:
          type: [string, 'null']
          description: The section's shape, as WKT, WKB in hexadecimal or GeoJSON text.
        starts_at:
          type: [string, 'null']
          description: The cross street at one end. If absent, the distance `from` stands in for it.
        ends_at:
          type: [string, 'null']
          description: The cross street at the other end. If absent, the distance `to` stands in for it.
        last_work:
          type: [string, 'null']
          description: '`curves`: the last work done on the section, in the words of `past_treatments`.'
        last_work_year:
          type: [string, 'null']
          description: '`curves`: the year or date of that work.'
        tags:
          type: object
          description: 'The heading of each tag''s column, such as `{"ward": "Ward No"}`.'
          additionalProperties:
            type: string
      additionalProperties: false
    InventoryUnits:
      description: With no units at all, dimensions are taken as they are.
      type: object
      properties:
        length:
          type: string
          description: Of `length`, `from` and `to`.
          enum: [m, km, ft, yd, mi]
        width:
          type: string
          description: Of `width`.
          enum: [m, km, ft, yd, mi]
        area:
          type: string
          description: Of `area`; `cost_per` if absent.
          enum: [m2, ft2, yd2]
        cost_per:
          type: string
          description: What each `unit_cost` pays for. Areas are converted to it.
          enum: [m2, ft2, yd2]
      additionalProperties: false
    InventoryDefaults:
      description: Values in the file's own units.
      type: object
      properties:
        area:
          type: number
          description: In `units.area`.
          exclusiveMinimum: 0
        length:
          type: number
          description: In `units.length`.
          exclusiveMinimum: 0
        width:
          type: number
          description: In `units.width`.
          exclusiveMinimum: 0
        aadt:
          type: number
          description: Annual average daily traffic.
          minimum: 0
        cost_factor:
          type: number
          description: Multiplies every unit cost.
          exclusiveMinimum: 0
        pci:
          type: number
          description: On the file's own scale.
          minimum: 0
        family:
          type: string
          description: One of the problem's families.
        cracking_area:
          type: number
          description: Cracked area.
          minimum: 0
        cracking_length:
          type: number
          description: Length of cracks.
          minimum: 0
        age:
          type: number
          description: Age in years.
          minimum: 0
        lanes:
          type: number
          description: The number of lanes.
          exclusiveMinimum: 0
        survey_date:
          type: integer
          description: The year of the survey.
          minimum: 1901
          maximum: 2199
      additionalProperties: false
    Inventory:
      description: How to read the inventory file.
      type: object
      properties:
        columns:
          description: Needed only where a column's heading does not tell.
          $ref: '#/components/schemas/InventoryColumns'
        units:
          description: The units of the file and of the costs.
          $ref: '#/components/schemas/InventoryUnits'
        families:
          type: object
          description: The family for each value of the family column; `*` stands for every other value.
          additionalProperties:
            type: string
        defaults:
          description: For a missing column or a blank cell.
          $ref: '#/components/schemas/InventoryDefaults'
        pci_scale:
          type: number
          default: 100
          description: The highest value of the file's own scale.
          exclusiveMinimum: 0
        bad_rows:
          type: string
          default: reject
          description: '`skip` leaves bad rows out and names them in the warnings.'
          enum: [reject, skip]
        sheet:
          type: string
          description: The name of the workbook's sheet; found if absent.
        encoding:
          type: string
          description: Of a text file, such as `cp1250`; detected if absent.
        decimal:
          type: string
          description: The decimal mark of numbers written as text; detected if absent.
          enum: [., ',']
        lane_width:
          type: number
          description: The width of one lane, in `units.width`.
          exclusiveMinimum: 0
        ratings:
          type: object
          description: The PCI for each word in the condition column.
          additionalProperties:
            type: number
            description: A PCI.
            minimum: 0
            maximum: 100
        pci_conversion:
          type: array
          description: 'Converts another index, such as IRI, to PCI: straight between the points, and level beyond
            them.'
          minItems: 2
          items:
            description: 'One point: `[value, pci]`.'
            type: array
            items:
              type: number
            minItems: 2
            maxItems: 2
        missing:
          type: object
          description: 'For each field or tag, the values that mean blank, such as `{"width": [0, "unknown"]}`.'
          additionalProperties:
            description: Values that mean blank.
            type: array
            items:
              type: [string, number]
        repeated_ids:
          type: string
          default: reject
          description: '`latest` keeps each id''s latest survey, by `columns.survey_date`.'
          enum: [reject, latest]
        layer:
          type: string
          description: The name of the GIS file's layer; found if absent.
        projection:
          type: string
          description: The coordinate system, such as `EPSG:2261`, where the file does not state it rightly.
        swap_axes:
          type: boolean
          description: Whether the coordinates have latitude or northing first. If absent, only where they must
            have.
        pci_direction:
          type: string
          description: Which end of the scale is good. If absent, high is, with a warning unless the heading tells.
          enum: [high_is_good, low_is_good]
        past_treatments:
          type: object
          description: The treatment's id for each word in `columns.last_work`, or null for work that does not count.
            `*` stands for every other word, and for none.
          additionalProperties:
            type: [string, 'null']
        leave_out:
          type: object
          description: 'Sections that are not to be planned, by heading: `{"Surface": ["Gravel", "Concrete"]}`.'
          additionalProperties:
            description: The values of the rows to leave out.
            type: array
            items:
              type: [string, number]
      additionalProperties: false
    InventoryProblem:
      description: A problem whose sections come from an inventory file.
      type: object
      properties:
        name:
          type: [string, 'null']
          description: Free text.
          maxLength: 1000
        years:
          type: integer
          description: Years planned.
          minimum: 1
          maximum: 1000
        start_year:
          type: integer
          default: 1
          description: The first year's label. Every `year` is such a label.
          minimum: 0
          maximum: 99999
        discount_rate:
          type: number
          default: 0.04
          description: 'Yearly, as a fraction: 0.04 is 4%.'
          exclusiveMinimum: -1
        inflation_rate:
          type: number
          default: 0
          description: Yearly rise in unit costs, from the second year.
          exclusiveMinimum: -1
        traffic_growth:
          type: number
          default: 0
          description: Yearly rise in an `aadt` given as one number, from the second year.
          exclusiveMinimum: -1
        annual_budget:
          description: A number, or one for each year, in that year's money. No plan exceeds it. `least` finds the
            least first-year budget on which every rule can be kept, and plans on that.
          type: [number, array, string, 'null']
          minimum: 0
          items:
            type: number
            minimum: 0
          pattern: ^least$
        budget_growth:
          type: number
          default: 0
          description: Yearly rise in a budget given as one number or as `least`, from the second year.
          exclusiveMinimum: -1
        carry_over:
          type: boolean
          default: false
          description: Adds what a year leaves unspent to the next, with no interest.
        min_pci:
          type: [number, 'null']
          description: 'The floor: each section keeps to it as far as its rules allow.'
          minimum: 0
          maximum: 100
        min_pci_from_year:
          type: [integer, 'null']
          description: '`curves` only: the floor binds from this year on. By default, from the first.'
          minimum: 0
          maximum: 99999
        targets:
          type: [array, 'null']
          description: Conditions that every plan must reach.
          maxItems: 5000
          items:
            $ref: '#/components/schemas/Target'
        quotas:
          type: [array, 'null']
          description: Limits on the work that a plan does.
          maxItems: 5000
          items:
            $ref: '#/components/schemas/Quota'
        traffic_exponent:
          type: number
          default: 1
          description: A section weighs area × AADT to this power in `residual_pci` and `average_pci`. 0 is by area
            alone.
          minimum: 0
          maximum: 1
        condition_bands:
          description: Where good and poor begin.
          $ref: '#/components/schemas/ConditionBands'
        currency:
          type: [string, 'null']
          description: Shown beside money, such as `$` or `EUR`.
          maxLength: 40
        area_unit:
          type: [string, 'null']
          description: Shown beside areas, such as `m²`. Nothing is converted.
          maxLength: 40
        tail_years:
          type: integer
          default: 0
          description: '`curves` only: further years with no work whose condition is still scored.'
          minimum: 0
          maximum: 1000
        deterioration:
          description: The model of ageing.
          $ref: '#/components/schemas/Deterioration'
        treatments:
          type: array
          description: The kinds of work to choose from.
          items:
            $ref: '#/components/schemas/Treatment'
        committed:
          type: [array, 'null']
          description: Work already decided.
          items:
            $ref: '#/components/schemas/Commitment'
        hold_before_commitments:
          type: boolean
          default: true
          description: Bars chosen work whose hold would cover committed work.
        solver:
          description: Settings of the search.
          $ref: '#/components/schemas/Solver'
        programme_years:
          type: [integer, 'null']
          description: How many of the first years are the programme; reports show the rest as an outlook. It changes
            no plan. By default, all.
          minimum: 1
          maximum: 1000
        family_weights:
          type: [object, 'null']
          description: '`curves` only: by the family that a section states, its weight in `residual_pci` and `average_pci`.'
          additionalProperties:
            type: number
            description: A factor. By default, 1.
            exclusiveMinimum: 0
        corridors:
          description: Lists of sections' ids, each in order along a road. Neighbours with the same work in the
            same year are one project. `auto` finds the lists from names, limits and geometry.
          type: [array, string, 'null']
          pattern: ^auto$
          items:
            type: array
            items:
              type: [string, number]
        previous_works:
          type: [array, 'null']
          description: '`curves` only: an earlier plan, against which each plan lists its `changes`.'
          items:
            $ref: '#/components/schemas/PreviousWork'
        keep_share:
          type: [number, 'null']
          description: The least `kept_share` of every plan. If the other rules do not allow it, the job keeps as
            much as it can, and warns. By default, 0.
          minimum: 0
          maximum: 1
        prices_confirmed:
          type: boolean
          description: True says that the prices and set-up costs are your own, even where they equal a draft's
            placeholders or are in proportion to them.
        labels:
          type: [object, 'null']
          description: At most 50 texts by name, to find the job by. They are no part of its problem.
          maxProperties: 50
          additionalProperties:
            type: string
            description: A value.
            maxLength: 1000
          propertyNames:
            type: string
            minLength: 1
            maxLength: 100
        inventory:
          description: How to read the file, where its column names do not say.
          $ref: '#/components/schemas/Inventory'
      required: [deterioration, treatments, years]
      additionalProperties: false
    Upload:
      description: A problem and its inventory, as the parts of a form.
      type: object
      properties:
        problem:
          description: JSON, without `sections`.
          examples:
          - name: Streets from a file
            years: 5
            start_year: 2027
            annual_budget: 150000
            deterioration:
              model: curves
              families:
                local: [[0, 100], [10, 77], [20, 55], [35, 15]]
            treatments:
            - id: seal
              unit_cost: 3
              pci_range: [65, 88]
              pci_gain: 8
              hold_years: 3
            - id: overlay
              unit_cost: 30
              pci_range: [35, 70]
              reset_pci: 95
              hold_years: 4
            - id: rebuild
              unit_cost: 80
              pci_range: [0, 45]
              reset_pci: 100
          $ref: '#/components/schemas/InventoryProblem'
        inventory:
          description: A spreadsheet, a text table or a GIS file, in any format of docs/inventories.md.
          type: string
          format: binary
      required: [inventory, problem]
      additionalProperties: false
    Warning:
      description: Legal, but worth a look.
      type: object
      properties:
        code:
          type: string
          description: The kind of warning.
        detail:
          type: string
          description: What was noticed.
        pointer:
          type: [string, 'null']
          description: JSON Pointer into the problem, if it is about one place.
      required: [code, detail, pointer]
      additionalProperties: false
    ShortYear:
      description: A year whose budget does not cover the floor and the commitments.
      type: object
      properties:
        year:
          type: integer
          description: Counted from `start_year`.
        budget:
          type: number
          description: What the year has.
        short_by:
          type: number
          description: About how much more it needs.
      required: [budget, short_by, year]
      additionalProperties: false
    UnmetRule:
      description: A rule that stands in the way, for one group of sections.
      type: object
      properties:
        id:
          type: string
          description: A target's or quota's `id`, `min_pci` for the floor, or `committed`.
        years:
          type: array
          description: The years in which it is not met.
          items:
            type: integer
            description: Counted from `start_year`.
        group:
          type: [string, 'null']
          description: The value of the rule's `for_each` tag, if it has one.
        limits:
          type: array
          description: What the rule asks in each of `years`. A quota for the whole plan has one limit.
          items:
            type: number
            description: A limit.
        reachable:
          type: array
          description: Beside `limits`, what can be reached with unlimited money. Empty if more money would meet
            the rule.
          items:
            type: number
            description: A value.
      required: [group, id, limits, reachable, years]
      additionalProperties: false
    BudgetNeeded:
      description: The least first-year budget on which every rule can be kept.
      type: object
      properties:
        amount:
          type: number
          description: 'A budget that is enough: a plan was found that fits it.'
        lower_bound:
          type: number
          description: No plan fits a smaller budget than this. Proven, not estimated.
      required: [amount, lower_bound]
      additionalProperties: false
    JobError:
      description: Why a job failed.
      type: object
      properties:
        type:
          type: string
          enum: [infeasible, no-feasible-plan-found, worker-lost, run-time-limit, internal-error]
          description: '`infeasible` is proven; `no-feasible-plan-found` is not.'
        detail:
          type: string
          description: What happened, and what to do.
        short_years:
          type: array
          description: Where money was the cause.
          items:
            $ref: '#/components/schemas/ShortYear'
        rules:
          type: array
          description: The rules that cannot be met.
          items:
            $ref: '#/components/schemas/UnmetRule'
        budget_needed:
          description: The budget that would do. Null if none would.
          anyOf:
          - $ref: '#/components/schemas/BudgetNeeded'
          - type: 'null'
        dropped_plans:
          type: integer
          description: Plans that were found, but failed the final check.
      required: [budget_needed, detail, dropped_plans, rules, short_years, type]
      additionalProperties: false
    JobLinks:
      description: Paths on this service.
      type: object
      properties:
        self:
          type: string
          description: The job.
        problem:
          type: string
          description: The problem as it was solved.
        archive:
          type: string
          description: The choice of plans.
        metrics:
          type: string
          description: How good they are.
        recommended:
          type: string
          description: The plan to fund.
        compromise:
          type: string
          description: The plan that best balances cost and condition.
        baselines:
          type: string
          description: Common ways to plan, for comparison.
        report:
          type: string
          description: One HTML page.
        evaluations:
          type: string
          description: Takes a plan of your own.
        cancel:
          type: string
          description: Stops the job.
        batch:
          type: string
          description: Its batch, if it has one.
      required: [archive, baselines, cancel, compromise, evaluations, metrics, problem, recommended, report, self]
      additionalProperties: false
    Outline:
      description: A problem in brief.
      type: object
      properties:
        annual_budget:
          description: The first year's, `least`, or null for none.
          type: [number, string, 'null']
        currency:
          type: [string, 'null']
          description: As in the problem.
        start_year:
          type: integer
          description: The first year.
        years:
          type: integer
          description: Years planned.
        programme_years:
          type: integer
          description: How many of them are the programme.
        sections:
          type: integer
          description: How many sections it has.
      required: [annual_budget, currency, programme_years, sections, start_year, years]
      additionalProperties: false
    PlanFigures:
      description: A plan in brief.
      type: object
      properties:
        index:
          type: integer
          description: Its place in the job's archive.
        cost:
          type: number
          description: All spending, discounted to the start.
        residual_pci:
          type: number
          description: The second objective.
        average_pci:
          type: number
          description: Over all years, by area and traffic.
        backlog:
          type: number
          description: In the last year planned.
      required: [average_pci, backlog, cost, index, residual_pci]
      additionalProperties: false
    ProgrammeFigures:
      description: The recommended plan over the years of its programme.
      type: object
      properties:
        last_year:
          type: integer
          description: The programme's last year.
        spend:
          type: number
          description: The sum of those years, each in its own money.
        pci_today:
          type: number
          description: By area, before any work.
        pci_at_end:
          type: number
          description: By area, in `last_year`.
      required: [last_year, pci_at_end, pci_today, spend]
      additionalProperties: false
    Outcome:
      description: A result in brief. A job that an earlier release solved may lack a part.
      type: object
      properties:
        recommended:
          description: The plan to fund.
          anyOf:
          - $ref: '#/components/schemas/PlanFigures'
          - type: 'null'
        budget_needed:
          description: The budget found for `least`.
          anyOf:
          - $ref: '#/components/schemas/BudgetNeeded'
          - type: 'null'
        programme:
          description: What that plan does.
          anyOf:
          - $ref: '#/components/schemas/ProgrammeFigures'
          - type: 'null'
      required: [budget_needed, programme, recommended]
      additionalProperties: false
    Job:
      description: One run of the solver.
      type: object
      properties:
        id:
          type: string
          description: Given by the service.
        name:
          type: [string, 'null']
          description: The problem's name.
        status:
          type: string
          enum: [queued, running, succeeded, failed, cancelled]
          description: The last three are final.
        progress:
          type: number
          description: From 0 to 1.
          minimum: 0
          maximum: 1
        attempts:
          type: integer
          description: How often a worker has started it. It starts again if its worker dies.
        created_at:
          type: string
          description: When it was accepted.
          format: date-time
        started_at:
          type: [string, 'null']
          description: When a worker took it.
          format: date-time
        finished_at:
          type: [string, 'null']
          description: When it reached its final status.
          format: date-time
        expires_at:
          type: [string, 'null']
          description: When it will be removed. Set when it finishes, unless it is pinned.
          format: date-time
        warnings:
          type: array
          description: Those of validation, then the solver's.
          items:
            $ref: '#/components/schemas/Warning'
        error:
          description: Set if it failed.
          anyOf:
          - $ref: '#/components/schemas/JobError'
          - type: 'null'
        links:
          description: Where its parts are.
          $ref: '#/components/schemas/JobLinks'
        labels:
          type: object
          description: Text by name, as submitted.
          additionalProperties:
            type: string
            description: A value.
        pinned:
          type: boolean
          description: A pinned job does not expire.
        pinned_plan:
          type: [integer, 'null']
          description: The plan named when it was pinned, if any.
        outline:
          description: Null for a job that an earlier release stored.
          anyOf:
          - $ref: '#/components/schemas/Outline'
          - type: 'null'
        mapping:
          description: The `inventory` field with which its sections were read, if they came from a file.
          type: [object, 'null']
        outcome:
          description: Null until it has its plans.
          anyOf:
          - $ref: '#/components/schemas/Outcome'
          - type: 'null'
      required: [attempts, created_at, error, expires_at, finished_at, id, labels, links, mapping, name, outcome,
        outline, pinned, pinned_plan, progress, started_at, status, warnings]
      additionalProperties: false
    JobPage:
      description: A page of your jobs.
      type: object
      properties:
        jobs:
          type: array
          description: Newest first.
          items:
            $ref: '#/components/schemas/Job'
        next_cursor:
          type: [string, 'null']
          description: Send as `cursor` for the next page; null on the last.
        warnings:
          type: array
          description: One for each query parameter that was not understood.
          items:
            $ref: '#/components/schemas/Warning'
      required: [jobs, next_cursor, warnings]
      additionalProperties: false
    Objectives:
      description: Both are minimised.
      type: object
      properties:
        cost:
          type: number
          description: All spending, discounted to the start.
        residual_pci:
          type: number
          description: Σ (100 − PCI) × area × AADT^`traffic_exponent` × family weight, over sections and years.
      required: [cost, residual_pci]
      additionalProperties: false
    Year:
      description: One year of a plan. Money is that year's; PCI is taken after that year's work.
      type: object
      properties:
        year:
          type: integer
          description: Counted from `start_year`.
        spend:
          type: number
          description: The cost of the year's work.
        budget:
          type: [number, 'null']
          description: The year's own, without `carried_in`. Null where there is none.
        spend_by_treatment:
          type: object
          description: By the treatment's `id`.
          additionalProperties:
            type: number
        average_pci:
          type: [number, 'null']
          description: By area, traffic and `family_weights`; null in a year with no traffic.
        average_pci_by_area:
          type: number
          description: By area alone.
        share_good:
          type: number
          description: Of the area, at or above the `good` of `condition_bands`.
        share_fair:
          type: number
          description: Of the area, neither good nor poor.
        share_poor:
          type: number
          description: Of the area, below the `poor` of `condition_bands`.
        backlog:
          type: number
          description: What it would cost to make every section good, or as near as one work can.
        carbon:
          type: number
          description: Of the year's work, in kg CO2e.
        carried_in:
          type: number
          description: What earlier years left unspent, under `carry_over`; otherwise 0.
      required: [average_pci, average_pci_by_area, backlog, budget, carbon, carried_in, share_fair, share_good,
        share_poor, spend, spend_by_treatment, year]
      additionalProperties: false
    Work:
      description: One treatment on one section in one year.
      type: object
      properties:
        section:
          type: string
          description: The section's `id`.
        year:
          type: integer
          description: Counted from `start_year`.
        treatment:
          type: string
          description: The treatment's `id`.
        spend:
          type: number
          description: In that year's money.
        pci_before:
          type: number
          description: Without this work.
        pci_after:
          type: number
          description: With it.
        project:
          type: [string, 'null']
          description: Its project's `id`; null for committed work with a `cost`.
        setup_cost:
          type: number
          description: The part of `spend` that is set-up. A project's first section pays it.
      required: [pci_after, pci_before, project, section, setup_cost, spend, treatment, year]
      additionalProperties: false
    RuleOutcome:
      description: What a plan reaches against one target or quota, for one group of sections and one period.
      type: object
      properties:
        id:
          type: string
          description: The rule's `id`.
        kind:
          type: string
          enum: [target, quota]
          description: Which list it is from.
        measure:
          type: string
          enum: [average_pci, average_pci_by_area, share_good, share_poor, backlog, spend, spend_share, area, carbon]
          description: What is measured.
        group:
          type: [string, 'null']
          description: The value of the rule's `for_each` tag, if it has one.
        from_year:
          type: integer
          description: The period's first year.
        to_year:
          type: integer
          description: 'Its last: the same year, unless the quota is per plan.'
        value:
          type: [number, 'null']
          description: Null for a share of spending where nothing is spent.
        at_least:
          type: [number, 'null']
          description: The lower limit, with `current` worked out.
        at_most:
          type: [number, 'null']
          description: The upper limit, likewise.
        met:
          type: boolean
          description: Whether the value keeps to its limits.
        below:
          type: [number, 'null']
          description: The target's own `below`, if it has one.
      required: [at_least, at_most, below, from_year, group, id, kind, measure, met, to_year, value]
      additionalProperties: false
    Condition:
      description: The network before the first year's work.
      type: object
      properties:
        average_pci:
          type: [number, 'null']
          description: By area and traffic; null with no traffic.
        average_pci_by_area:
          type: number
          description: By area alone.
        share_good:
          type: number
          description: Of the area.
        share_fair:
          type: number
          description: Of the area.
        share_poor:
          type: number
          description: Of the area.
        share_very_poor:
          type: number
          description: Of the area, below PCI 25.
      required: [average_pci, average_pci_by_area, share_fair, share_good, share_poor, share_very_poor]
      additionalProperties: false
    Group:
      description: The sections that have one value of a tag, such as one ward.
      type: object
      properties:
        tag:
          type: string
          description: The tag's name.
        value:
          type: [string, 'null']
          description: Null for the sections that lack the tag.
        sections:
          type: integer
          description: How many there are.
        area:
          type: number
          description: Their area.
        spend:
          type: number
          description: The sum of the years, each in its own money.
        share_untreated:
          type: number
          description: The share of their area that gets no work.
        pci_today:
          type: number
          description: By area, before the first year's work.
        pci_at_end:
          type: number
          description: By area, in the last of the years.
        share_poor_today:
          type: number
          description: Of their area, before the first year's work.
        share_poor_at_end:
          type: number
          description: Of their area, in the last of the years.
      required: [area, pci_at_end, pci_today, sections, share_poor_at_end, share_poor_today, share_untreated, spend,
        tag, value]
      additionalProperties: false
    Decline:
      description: A class of road whose PCI by area ends lower than it is today.
      type: object
      properties:
        family:
          type: string
          description: The family in which its sections start.
        pci_today:
          type: number
          description: By area, before the first year's work.
        pci_at_end:
          type: number
          description: By area, in the programme's last year.
      required: [family, pci_at_end, pci_today]
      additionalProperties: false
    Period:
      description: The first `programme_years` of a plan.
      type: object
      properties:
        last_year:
          type: integer
          description: Counted from `start_year`.
        spend:
          type: number
          description: The sum of these years, each in its own money.
        sections_untreated:
          type: integer
          description: The number of sections that get no work in these years.
        share_untreated:
          type: number
          description: Their share of the area.
        share_very_poor:
          type: number
          description: Of the area, below PCI 25 in `last_year`.
        declining:
          type: array
          description: The steepest first. Empty with only one family.
          items:
            $ref: '#/components/schemas/Decline'
        groups:
          type: array
          description: As the overview's, but over these years.
          items:
            $ref: '#/components/schemas/Group'
      required: [declining, groups, last_year, sections_untreated, share_untreated, share_very_poor, spend]
      additionalProperties: false
    Overview:
      description: Where the network starts, what gets no work, and what each ward or class gets.
      type: object
      properties:
        currency:
          type: [string, 'null']
          description: As the problem names it.
        area_unit:
          type: [string, 'null']
          description: As the problem names it.
        today:
          description: The condition at the start.
          $ref: '#/components/schemas/Condition'
        sections_untreated:
          type: integer
          description: The number of sections that get no work in any year.
        share_untreated:
          type: number
          description: Their share of the area.
        groups:
          type: array
          description: Over all years, for each tag that has up to 60 values.
          items:
            $ref: '#/components/schemas/Group'
        headline:
          type: string
          description: The plan in a few sentences, as the report and the workbook give it.
        illustrative:
          type: boolean
          description: Whether placeholders remain, so that no sum should be quoted.
        programme:
          description: The figures of the programme's years.
          $ref: '#/components/schemas/Period'
      required: [area_unit, currency, groups, headline, illustrative, programme, sections_untreated, share_untreated,
        today]
      additionalProperties: false
    SectionCondition:
      description: One section through the years.
      type: object
      properties:
        section:
          type: string
          description: The section's `id`.
        pci:
          type: array
          description: After each year's work, from `start_year`, tail included.
          items:
            type: number
      required: [pci, section]
      additionalProperties: false
    Project:
      description: An unbroken run of a corridor's sections, with one treatment in one year.
      type: object
      properties:
        id:
          type: string
          description: Unique within the plan.
        year:
          type: integer
          description: Counted from `start_year`.
        treatment:
          type: string
          description: The treatment's `id`.
        name:
          type: [string, 'null']
          description: The `name` that covers most of its area.
        starts_at:
          type: [string, 'null']
          description: The outer limit of its first section.
        ends_at:
          type: [string, 'null']
          description: The outer limit of its last section.
        sections:
          type: array
          description: Their ids, in order along the road.
          items:
            type: string
        area:
          type: number
          description: Of all its sections.
        spend:
          type: number
          description: In that year's money, with the set-up.
        length:
          type: [number, 'null']
          description: Null unless every section has a `length`.
        setup_cost:
          type: number
          description: The part of `spend` that is set-up.
        label:
          type: string
          description: What to call it, such as `Beacon St, from Park St to Kent St`.
      required: [area, ends_at, id, label, length, name, sections, setup_cost, spend, starts_at, treatment, year]
      additionalProperties: false
    Change:
      description: One difference from `previous_works`.
      type: object
      properties:
        section:
          type: string
          description: The section's `id`.
        change:
          type: string
          enum: [moved, retreated, dropped, added]
          description: '`moved` is the same treatment in another year, and `retreated` another treatment in the
            same year.'
        year:
          type: [integer, 'null']
          description: In this plan; null if it is dropped.
        treatment:
          type: [string, 'null']
          description: Likewise.
        previous_year:
          type: [integer, 'null']
          description: In the earlier plan; null if it is added.
        previous_treatment:
          type: [string, 'null']
          description: Likewise.
        reason:
          type: string
          description: Why, in sentences.
        cause:
          type: string
          enum: [committed, needed_for_floor, needed_for_target, needed_for_quota, kept, early_with_neighbours,
            chosen, hold, kept_free, no_treatment, no_traffic, over_budget, quota, waits_for_neighbours, near_tie,
            better_value_later, outranked, rule_first, planned_later, did_not_fit, money_unspent, not_possible,
            knock_on, committed_work, budget]
          description: Why, as a code.
        label:
          type: string
          description: What to call the section.
        spend_change:
          type: number
          description: The new work's spend, less what the earlier one would now cost, up to `last_year`.
        pci_change:
          type: [number, 'null']
          description: What all the section's changes do to its PCI in `last_year`; null if the section is gone.
      required: [cause, change, label, pci_change, previous_treatment, previous_year, reason, section, spend_change,
        treatment, year]
      additionalProperties: false
    ChangesSummary:
      description: The plan against the earlier one, done as it was listed.
      type: object
      properties:
        counts:
          type: object
          description: How many changes there are of each kind.
          additionalProperties:
            type: integer
        spend_change:
          type: number
          description: The sum of the changes' own, and of any change in the set-ups of work that is kept.
        pci_change:
          type: number
          description: In the network's PCI by area, in `last_year`.
        last_year:
          type: integer
          description: The last year of `previous_works`. Later work is not called added.
        sentences:
          type: array
          description: All that in words, with the most that keeping costs.
          items:
            type: string
      required: [counts, last_year, pci_change, sentences, spend_change]
      additionalProperties: false
    Plan:
      description: What to do where and when, and what comes of it.
      type: object
      properties:
        objectives:
          description: What the plan costs and the condition that it leaves.
          $ref: '#/components/schemas/Objectives'
        average_pci:
          type: number
          description: '`residual_pci` as an average PCI, weighted in the same way.'
        index:
          type: [integer, 'null']
          description: Its place in the archive; null if it is not from there.
        years:
          type: array
          description: The planned years.
          items:
            $ref: '#/components/schemas/Year'
        works:
          type: array
          description: Real work only, by year.
          items:
            $ref: '#/components/schemas/Work'
        carbon:
          type: number
          description: Of all its work, in kg CO2e.
        rules:
          type: array
          description: One for each target and quota, group and period.
          items:
            $ref: '#/components/schemas/RuleOutcome'
        overview:
          description: Where the network starts, what gets no work, and what each ward or class gets.
          $ref: '#/components/schemas/Overview'
        sections:
          type: array
          description: Only with `include=sections`.
          items:
            $ref: '#/components/schemas/SectionCondition'
        projects:
          type: array
          description: The works as they are put out to bid, by year.
          items:
            $ref: '#/components/schemas/Project'
        kept_share:
          type: [number, 'null']
          description: 'Only with `previous_works`: the share of those still possible, by spend without set-up,
            that it does as planned. Null if none is possible.'
        changes:
          type: array
          description: 'Only with `previous_works`: each difference from them, by year.'
          items:
            $ref: '#/components/schemas/Change'
        changes_summary:
          description: 'Only with `previous_works`: what those come to.'
          $ref: '#/components/schemas/ChangesSummary'
      required: [average_pci, carbon, index, objectives, overview, projects, rules, works, years]
      additionalProperties: false
    ArchivedPlan:
      description: One point of the front.
      type: object
      properties:
        objectives:
          description: What the plan costs and the condition that it leaves.
          $ref: '#/components/schemas/Objectives'
        average_pci:
          type: number
          description: '`residual_pci` as an average PCI, weighted in the same way.'
        index:
          type: integer
          description: Its place in the archive, from 0.
        membership:
          type: number
          description: How well it balances the objectives. The compromise has the most.
        origin:
          type: string
          enum: [decomposition, swarm, genetic]
          description: What found it.
      required: [average_pci, index, membership, objectives, origin]
      additionalProperties: false
    Archive:
      description: The plans that no other beats on both cost and condition.
      type: object
      properties:
        final:
          type: boolean
          description: 'False while the job runs: these are the best so far.'
        plans:
          type: array
          description: By rising cost.
          items:
            $ref: '#/components/schemas/ArchivedPlan'
        compromise_index:
          type: integer
          description: The plan that best balances the two objectives.
        recommended_index:
          type: integer
          description: 'The plan to fund: the best condition if there is a budget; with none, the cheapest if there
            are targets, and otherwise the compromise.'
      required: [compromise_index, final, plans, recommended_index]
      additionalProperties: false
    Reference:
      description: The front that the metrics were taken against. Pairs are `[cost, residual_pci]`.
      type: object
      properties:
        kind:
          type: string
          enum: [exact_front, convex_hull, bound_envelope]
          description: The exact front where it can be computed; otherwise what bounds it.
        points:
          type: integer
          description: Points on it.
        ideal:
          description: The objectives that are scaled to 0.
          type: array
          items:
            type: number
          minItems: 2
          maxItems: 2
        nadir:
          description: The objectives that are scaled to 1.
          type: array
          items:
            type: number
          minItems: 2
          maxItems: 2
        hypervolume_point:
          description: Bounds the hypervolume, in scaled units.
          type: array
          items:
            type: number
          minItems: 2
          maxItems: 2
        hypervolume:
          type: [number, 'null']
          description: The reference's own hypervolume.
      required: [hypervolume, hypervolume_point, ideal, kind, nadir, points]
      additionalProperties: false
    Iteration:
      description: The metrics after one iteration.
      type: object
      properties:
        hypervolume:
          type: [number, 'null']
          description: The area that the archive dominates. More is better.
        spacing:
          type: [number, 'null']
          description: How unevenly the plans are spaced. Less is better.
        maximum_spread:
          type: [number, 'null']
          description: How far the archive extends. More is better.
        diversity:
          type: [number, 'null']
          description: Evenness and reach in one figure. Less is better.
        generational_distance:
          type: [number, 'null']
          description: From the archive to the reference, as √(Σd²)/n. Less is better.
        inverted_generational_distance:
          type: [number, 'null']
          description: From the reference to the archive, likewise. Less is better.
        iteration:
          type: integer
          description: 0 is the start.
        evaluations:
          type: integer
          description: Plans scored so far.
        plans:
          type: integer
          description: Plans in the archive.
      required: [diversity, evaluations, generational_distance, hypervolume, inverted_generational_distance, iteration,
        maximum_spread, plans, spacing]
      additionalProperties: false
    Bound:
      description: No plan has `residual_pci + weight × cost` below `bound`.
      type: object
      properties:
        weight:
          type: number
          description: What a unit of money is worth in `residual_pci`.
        bound:
          type: number
          description: Proven, not estimated.
      required: [bound, weight]
      additionalProperties: false
    Metrics:
      description: How good the archive is, with both objectives scaled. A figure that cannot be computed is null.
      type: object
      properties:
        hypervolume:
          type: [number, 'null']
          description: The area that the archive dominates. More is better.
        spacing:
          type: [number, 'null']
          description: How unevenly the plans are spaced. Less is better.
        maximum_spread:
          type: [number, 'null']
          description: How far the archive extends. More is better.
        diversity:
          type: [number, 'null']
          description: Evenness and reach in one figure. Less is better.
        generational_distance:
          type: [number, 'null']
          description: From the archive to the reference, as √(Σd²)/n. Less is better.
        inverted_generational_distance:
          type: [number, 'null']
          description: From the reference to the archive, likewise. Less is better.
        algorithm:
          type: string
          description: The algorithm that ran.
        seed:
          type: integer
          description: The seed that it ran with.
        reference:
          description: What the metrics were taken against.
          anyOf:
          - $ref: '#/components/schemas/Reference'
          - type: 'null'
        hypervolume_share:
          type: [number, 'null']
          description: The hypervolume as a share of the reference's own.
        history:
          type: array
          description: The metrics by iteration.
          items:
            $ref: '#/components/schemas/Iteration'
        evaluations:
          type: integer
          description: Plans scored.
        seconds:
          type: number
          description: Time spent solving.
        stop_reason:
          type: [string, 'null']
          enum: [converged, iterations, time_limit, cancelled, null]
          description: Why the search ended; null while it runs.
        bounds:
          type: array
          description: The proof of quality.
          items:
            $ref: '#/components/schemas/Bound'
        optimality_gap:
          type: [number, 'null']
          description: The largest distance from a bound to the archive's best plan for that weight, as a share
            of the most that any plan could gain.
        budget_needed:
          description: Null unless `annual_budget` is `least`.
          anyOf:
          - $ref: '#/components/schemas/BudgetNeeded'
          - type: 'null'
        dropped_plans:
          type: integer
          description: Plans that failed the final check of every rule, and were left out.
        keep_share:
          type: [number, 'null']
          description: 'The share of `previous_works` that every plan keeps: the problem''s, or less if the other
            rules do not allow it. Null if none was asked for.'
        keeping_cost:
          type: [number, 'null']
          description: Keeping that share costs the best-condition plan at most this many points of `average_pci`.
            Proven.
        version:
          type: [string, 'null']
          description: Of the Paveplan that solved it; null for 1.0.
      required: [algorithm, bounds, budget_needed, diversity, dropped_plans, evaluations, generational_distance,
        history, hypervolume, hypervolume_share, inverted_generational_distance, keep_share, keeping_cost, maximum_spread,
        optimality_gap, reference, seconds, seed, spacing, stop_reason, version]
      additionalProperties: false
    Violation:
      description: A rule that a plan breaks.
      type: object
      properties:
        rule:
          type: string
          enum: [budget, commitment, family, hold, keep_share, min_pci, one_work_per_year, pci_range, plan_years,
            quota, target]
          description: Which rule.
        detail:
          type: string
          description: What is wrong, in words.
        section:
          type: [string, 'null']
          description: Where, if in one section.
        year:
          type: [integer, 'null']
          description: 'When: the first year, if there are several.'
        treatment:
          type: [string, 'null']
          description: The treatment at fault, if any.
        id:
          type: string
          description: 'Only for `target` and `quota`: the rule''s `id`.'
        group:
          type: [string, 'null']
          description: 'Only for `target` and `quota`: the value of its `for_each` tag, if any.'
      required: [detail, rule, section, treatment, year]
      additionalProperties: false
    CheckedPlan:
      description: A plan that the optimiser did not make, and so may break rules.
      type: object
      properties:
        objectives:
          description: What the plan costs and the condition that it leaves.
          $ref: '#/components/schemas/Objectives'
        average_pci:
          type: number
          description: '`residual_pci` as an average PCI, weighted in the same way.'
        index:
          type: [integer, 'null']
          description: Its place in the archive; null if it is not from there.
        years:
          type: array
          description: The planned years.
          items:
            $ref: '#/components/schemas/Year'
        works:
          type: array
          description: Real work only, by year.
          items:
            $ref: '#/components/schemas/Work'
        carbon:
          type: number
          description: Of all its work, in kg CO2e.
        rules:
          type: array
          description: One for each target and quota, group and period.
          items:
            $ref: '#/components/schemas/RuleOutcome'
        overview:
          description: Where the network starts, what gets no work, and what each ward or class gets.
          $ref: '#/components/schemas/Overview'
        sections:
          type: array
          description: Only with `include=sections`.
          items:
            $ref: '#/components/schemas/SectionCondition'
        projects:
          type: array
          description: The works as they are put out to bid, by year.
          items:
            $ref: '#/components/schemas/Project'
        kept_share:
          type: [number, 'null']
          description: 'Only with `previous_works`: the share of those still possible, by spend without set-up,
            that it does as planned. Null if none is possible.'
        changes:
          type: array
          description: 'Only with `previous_works`: each difference from them, by year.'
          items:
            $ref: '#/components/schemas/Change'
        changes_summary:
          description: 'Only with `previous_works`: what those come to.'
          $ref: '#/components/schemas/ChangesSummary'
        violations:
          type: array
          description: Empty if it obeys every rule.
          items:
            $ref: '#/components/schemas/Violation'
      required: [average_pci, carbon, index, objectives, overview, projects, rules, violations, works, years]
      additionalProperties: false
    Baselines:
      description: Common ways to plan, under the same rules and budgets.
      type: object
      properties:
        do_nothing:
          description: The committed work alone.
          $ref: '#/components/schemas/CheckedPlan'
        worst_first:
          description: Each year, the lowest PCI first.
          $ref: '#/components/schemas/CheckedPlan'
        benefit_cost:
          description: Each year, the most benefit for the money first.
          $ref: '#/components/schemas/CheckedPlan'
      required: [benefit_cost, do_nothing, worst_first]
      additionalProperties: false
    ProposedWork:
      description: One work of a plan to evaluate. The figures of a fetched plan may be left in; they are ignored.
      type: object
      properties:
        section:
          description: The section's `id`. A number is taken as the text that it was written with.
          type: [string, number]
          minLength: 1
        year:
          type: integer
          description: Counted as `start_year` is.
          minimum: 0
          maximum: 99999
        treatment:
          type: [string, 'null']
          description: The treatment's `id`, or null for no work.
        cost:
          type: [number, 'null']
          description: Ignored.
        spend:
          type: number
          description: Ignored.
        pci_before:
          type: number
          description: Ignored.
        pci_after:
          type: number
          description: Ignored.
        project:
          type: [string, 'null']
          description: Ignored.
        setup_cost:
          type: number
          description: Ignored.
      required: [section, treatment, year]
      additionalProperties: false
    EvaluationRequest:
      description: A plan of your own.
      type: object
      properties:
        works:
          type: array
          description: All of the plan's work, committed work included.
          items:
            $ref: '#/components/schemas/ProposedWork'
      required: [works]
      additionalProperties: false
    WeighedWork:
      description: 'The work that a reason speaks of: the one that is done, or one that is not.'
      type: object
      properties:
        treatment:
          type: string
          description: Its `id`.
        cost:
          type: number
          description: In that year's money.
        value_for_money:
          type: [number, 'null']
          description: The PCI points that it adds over the years left, times area and relative traffic, for each
            unit of money at present value. Null if the work is free.
        typical_value_for_money:
          type: [number, 'null']
          description: Half or more of the money for that year's chosen work buys this value or better. Null if
            no work is chosen.
      required: [cost, treatment, typical_value_for_money, value_for_money]
      additionalProperties: false
    SectionYear:
      description: One section in one year of a plan.
      type: object
      properties:
        year:
          type: integer
          description: Counted as `start_year` is.
        pci:
          type: number
          description: After that year's work.
        treatment:
          type: [string, 'null']
          description: The work that is done; null if there is none.
        reason:
          type: string
          enum: [committed, needed_for_floor, needed_for_target, needed_for_quota, kept, early_with_neighbours,
            chosen, hold, kept_free, no_treatment, no_traffic, over_budget, quota, waits_for_neighbours, near_tie,
            better_value_later, outranked, rule_first, planned_later, did_not_fit, money_unspent]
          description: Why, as a code.
        title:
          type: string
          description: The reason in a few words.
        detail:
          type: string
          description: The reason in sentences, with its figures.
        rule:
          type: [string, 'null']
          description: 'The rule that is the cause, if one is: a target''s or quota''s `id`, `min_pci` or `keep_share`.'
        weighed:
          description: Null if no work was open.
          anyOf:
          - $ref: '#/components/schemas/WeighedWork'
          - type: 'null'
      required: [detail, pci, reason, rule, title, treatment, weighed, year]
      additionalProperties: false
    Explanation:
      description: A section's years in one plan.
      type: object
      properties:
        section:
          type: string
          description: Its `id`.
        name:
          type: [string, 'null']
          description: Its `name`.
        years:
          type: array
          description: One for each planned year.
          items:
            $ref: '#/components/schemas/SectionYear'
        label:
          type: string
          description: What to call it, such as `Beacon St, from Park St to Kent St`.
      required: [label, name, section, years]
      additionalProperties: false
    SurveyMapping:
      description: How to read a new survey. What is left out is taken from last year, or worked out.
      type: object
      properties:
        columns:
          description: Needed only where a column's heading does not tell.
          $ref: '#/components/schemas/InventoryColumns'
        units:
          description: The units of the file and of the costs.
          $ref: '#/components/schemas/InventoryUnits'
        families:
          type: object
          description: The family for each value of the family column; `*` stands for every other value.
          additionalProperties:
            type: string
        defaults:
          description: For a missing column or a blank cell.
          $ref: '#/components/schemas/InventoryDefaults'
        pci_scale:
          type: number
          default: 100
          description: The highest value of the file's own scale.
          exclusiveMinimum: 0
        bad_rows:
          type: string
          default: reject
          description: '`skip` leaves bad rows out and names them in the warnings.'
          enum: [reject, skip]
        sheet:
          type: string
          description: The name of the workbook's sheet; found if absent.
        encoding:
          type: string
          description: Of a text file, such as `cp1250`; detected if absent.
        decimal:
          type: string
          description: The decimal mark of numbers written as text; detected if absent.
          enum: [., ',']
        lane_width:
          type: number
          description: The width of one lane, in `units.width`.
          exclusiveMinimum: 0
        ratings:
          type: object
          description: The PCI for each word in the condition column.
          additionalProperties:
            type: number
            description: A PCI.
            minimum: 0
            maximum: 100
        pci_conversion:
          type: array
          description: 'Converts another index, such as IRI, to PCI: straight between the points, and level beyond
            them.'
          minItems: 2
          items:
            description: 'One point: `[value, pci]`.'
            type: array
            items:
              type: number
            minItems: 2
            maxItems: 2
        missing:
          type: object
          description: 'For each field or tag, the values that mean blank, such as `{"width": [0, "unknown"]}`.'
          additionalProperties:
            description: Values that mean blank.
            type: array
            items:
              type: [string, number]
        repeated_ids:
          type: string
          default: reject
          description: '`latest` keeps each id''s latest survey, by `columns.survey_date`.'
          enum: [reject, latest]
        layer:
          type: string
          description: The name of the GIS file's layer; found if absent.
        projection:
          type: string
          description: The coordinate system, such as `EPSG:2261`, where the file does not state it rightly.
        swap_axes:
          type: boolean
          description: Whether the coordinates have latitude or northing first. If absent, only where they must
            have.
        pci_direction:
          type: string
          description: Which end of the scale is good. If absent, high is, with a warning unless the heading tells.
          enum: [high_is_good, low_is_good]
        past_treatments:
          type: object
          description: The treatment's id for each word in `columns.last_work`, or null for work that does not count.
            `*` stands for every other word, and for none.
          additionalProperties:
            type: [string, 'null']
        leave_out:
          type: object
          description: 'Sections that are not to be planned, by heading: `{"Surface": ["Gravel", "Concrete"]}`.'
          additionalProperties:
            description: The values of the rows to leave out.
            type: array
            items:
              type: [string, number]
        absent_sections:
          type: string
          description: What becomes of the sections that the survey lacks. They are removed, but many raise a question.
          enum: [keep, remove]
      additionalProperties: false
    RollProblem:
      description: Any of next year's fields, taken as they are. `sections` is a new survey, in place of a file.
      type: object
      properties:
        name:
          type: [string, 'null']
          description: Free text.
          maxLength: 1000
        years:
          type: integer
          description: Years planned.
          minimum: 1
          maximum: 1000
        start_year:
          type: integer
          description: The first year's label. Every `year` is such a label.
          minimum: 0
          maximum: 99999
        discount_rate:
          type: number
          description: 'Yearly, as a fraction: 0.04 is 4%.'
          exclusiveMinimum: -1
        inflation_rate:
          type: number
          description: Yearly rise in unit costs, from the second year.
          exclusiveMinimum: -1
        traffic_growth:
          type: number
          description: Yearly rise in an `aadt` given as one number, from the second year.
          exclusiveMinimum: -1
        annual_budget:
          description: A number, or one for each year, in that year's money. No plan exceeds it. `least` finds the
            least first-year budget on which every rule can be kept, and plans on that.
          type: [number, array, string, 'null']
          minimum: 0
          items:
            type: number
            minimum: 0
          pattern: ^least$
        budget_growth:
          type: number
          description: Yearly rise in a budget given as one number or as `least`, from the second year.
          exclusiveMinimum: -1
        carry_over:
          type: boolean
          description: Adds what a year leaves unspent to the next, with no interest.
        min_pci:
          type: [number, 'null']
          description: 'The floor: each section keeps to it as far as its rules allow.'
          minimum: 0
          maximum: 100
        min_pci_from_year:
          type: [integer, 'null']
          description: '`curves` only: the floor binds from this year on. By default, from the first.'
          minimum: 0
          maximum: 99999
        targets:
          type: [array, 'null']
          description: Conditions that every plan must reach.
          maxItems: 5000
          items:
            $ref: '#/components/schemas/Target'
        quotas:
          type: [array, 'null']
          description: Limits on the work that a plan does.
          maxItems: 5000
          items:
            $ref: '#/components/schemas/Quota'
        traffic_exponent:
          type: number
          description: A section weighs area × AADT to this power in `residual_pci` and `average_pci`. 0 is by area
            alone.
          minimum: 0
          maximum: 1
        condition_bands:
          description: Where good and poor begin.
          $ref: '#/components/schemas/ConditionBands'
        currency:
          type: [string, 'null']
          description: Shown beside money, such as `$` or `EUR`.
          maxLength: 40
        area_unit:
          type: [string, 'null']
          description: Shown beside areas, such as `m²`. Nothing is converted.
          maxLength: 40
        tail_years:
          type: integer
          description: '`curves` only: further years with no work whose condition is still scored.'
          minimum: 0
          maximum: 1000
        deterioration:
          description: The model of ageing.
          $ref: '#/components/schemas/Deterioration'
        treatments:
          type: array
          description: The kinds of work to choose from.
          items:
            $ref: '#/components/schemas/Treatment'
        sections:
          type: array
          description: The network.
          minItems: 1
          items:
            $ref: '#/components/schemas/Section'
        committed:
          type: [array, 'null']
          description: Work already decided.
          items:
            $ref: '#/components/schemas/Commitment'
        hold_before_commitments:
          type: boolean
          description: Bars chosen work whose hold would cover committed work.
        solver:
          description: Settings of the search.
          $ref: '#/components/schemas/Solver'
        programme_years:
          type: [integer, 'null']
          description: How many of the first years are the programme; reports show the rest as an outlook. It changes
            no plan. By default, all.
          minimum: 1
          maximum: 1000
        family_weights:
          type: [object, 'null']
          description: '`curves` only: by the family that a section states, its weight in `residual_pci` and `average_pci`.'
          additionalProperties:
            type: number
            description: A factor. By default, 1.
            exclusiveMinimum: 0
        corridors:
          description: Lists of sections' ids, each in order along a road. Neighbours with the same work in the
            same year are one project. `auto` finds the lists from names, limits and geometry.
          type: [array, string, 'null']
          pattern: ^auto$
          items:
            type: array
            items:
              type: [string, number]
        previous_works:
          type: [array, 'null']
          description: '`curves` only: an earlier plan, against which each plan lists its `changes`.'
          items:
            $ref: '#/components/schemas/PreviousWork'
        keep_share:
          type: [number, 'null']
          description: The least `kept_share` of every plan. If the other rules do not allow it, the job keeps as
            much as it can, and warns. By default, 0.
          minimum: 0
          maximum: 1
        prices_confirmed:
          type: boolean
          description: True says that the prices and set-up costs are your own, even where they equal a draft's
            placeholders or are in proportion to them.
        labels:
          type: [object, 'null']
          description: At most 50 texts by name, to find the job by. They are no part of its problem.
          maxProperties: 50
          additionalProperties:
            type: string
            description: A value.
            maxLength: 1000
          propertyNames:
            type: string
            minLength: 1
            maxLength: 100
        inventory:
          description: Any part of the mapping, such as the answers to questions.
          $ref: '#/components/schemas/SurveyMapping'
      additionalProperties: false
    RollUpload:
      description: What has happened in the year, as the parts of a form. Each may be left out.
      type: object
      properties:
        inventory:
          description: A new survey. It needs only ids and ratings.
          type: string
          format: binary
        problem:
          description: JSON. Its fields are kept.
          examples:
          - annual_budget: 500000
          $ref: '#/components/schemas/RollProblem'
        built:
          description: 'The works really done: a JSON list of `{section, treatment}`, or the plan''s own JSON or
            CSV, edited. By default, the plan''s first year.'
          type: string
          format: binary
      additionalProperties: false
    Alternative:
      description: A number to give in place of any candidate.
      type: object
      properties:
        pointer:
          type: string
          description: JSON Pointer to where the number goes in the problem.
        detail:
          type: string
          description: What the number is.
      required: [detail, pointer]
      additionalProperties: false
    Option:
      description: What a word of the file may mean.
      type: object
      properties:
        value:
          type: [string, 'null']
          description: A treatment's id, or null for none of them.
        label:
          type: string
          description: The same in words.
      required: [label, value]
      additionalProperties: false
    Question:
      description: Something that the file cannot tell. Put the answer into `problem`, and ask for a draft again.
      type: object
      properties:
        pointer:
          type: string
          description: JSON Pointer to where the answer goes in the problem.
        detail:
          type: string
          description: The question, in words.
        kind:
          type: string
          description: 'The form of the answer. `choice`: one of the candidates. `ratings`: an object with a PCI
            for each candidate. `conversion`: a list with a pair `[candidate, pci]` for each. `text`: any text.
            `fault`: none, for the file or the mapping must be mended as `detail` says. `matching`: an object with
            the `value` of one of the `options` for each candidate. `several`: a list of any candidates.'
          enum: [choice, ratings, conversion, text, fault, matching, several]
        candidates:
          type: array
          description: See `kind`. A null column means that no column gives the field.
          items:
            description: A value.
            type: [string, number, array, 'null']
            items:
              type: number
        labels:
          type: array
          description: Each candidate in words, to show to a person.
          items:
            type: string
        alternative:
          description: Another way to answer, if any.
          anyOf:
          - $ref: '#/components/schemas/Alternative'
          - type: 'null'
        options:
          type: array
          description: 'For `matching`: what a candidate may mean.'
          items:
            $ref: '#/components/schemas/Option'
        suggested:
          type: array
          description: A likely answer. For `matching`, a value for each candidate; for `several`, some of the candidates.
          items:
            type: [string, 'null']
      required: [alternative, candidates, detail, kind, labels, options, pointer, suggested]
      additionalProperties: false
    NamedSections:
      description: The ids of all the sections that a warning of the same name is about. Its text names the first
        few.
      type: object
      properties:
        work_not_built:
          type: array
          description: Their planned work was not built.
          items:
            type: string
        work_not_planned:
          type: array
          description: They had work that the plan did not have.
          items:
            type: string
        sections_appeared:
          type: array
          description: They are new in the survey.
          items:
            type: string
        sections_vanished:
          type: array
          description: They are no longer planned.
          items:
            type: string
        far_from_forecast:
          type: array
          description: Their new rating is far from the forecast, the farthest first.
          items:
            type: string
      required: [far_from_forecast, sections_appeared, sections_vanished, work_not_built, work_not_planned]
      additionalProperties: false
    Rolled:
      description: Next year's problem.
      type: object
      properties:
        problem:
          description: 'With no questions, the whole problem, to submit as it is. Otherwise your own fields and
            the mapping so far: put the answers in, and send it again.'
          $ref: '#/components/schemas/RollProblem'
        questions:
          type: array
          description: About the survey, as in a draft.
          items:
            $ref: '#/components/schemas/Question'
        warnings:
          type: array
          description: What changed, and what to check.
          items:
            $ref: '#/components/schemas/Warning'
        sections:
          description: Whom the warnings are about.
          $ref: '#/components/schemas/NamedSections'
        columns:
          type: array
          description: The survey's headings.
          items:
            type: string
        mapping:
          description: How the survey was read.
          anyOf:
          - $ref: '#/components/schemas/SurveyMapping'
          - type: 'null'
      required: [columns, mapping, problem, questions, sections, warnings]
      additionalProperties: false
    Summary:
      description: The problem in a few figures, in which a wrong unit shows.
      type: object
      properties:
        name:
          type: [string, 'null']
          description: The problem's name.
        model:
          type: string
          description: The deterioration model.
        algorithm:
          type: string
          description: The algorithm that would run.
        years:
          type: integer
          description: Years planned.
        start_year:
          type: integer
          description: The first of them.
        sections:
          type: integer
          description: How many sections.
        treatments:
          type: integer
          description: How many treatments.
        total_area:
          type: number
          description: In the unit that `unit_cost` is per.
        average_pci:
          type: number
          description: By area, at the start.
        families:
          type: object
          description: Sections in each family; empty for `regression`.
          additionalProperties:
            type: integer
        total_budget:
          type: [number, 'null']
          description: Over all years; null where there is none.
        estimated_memory_bytes:
          type: integer
          description: What a worker would need.
        programme_years:
          type: integer
          description: The first years, for which reports list work.
        corridors:
          type: integer
          description: How many corridors of two sections or more were given or found.
        sections_alone:
          type: integer
          description: How many sections are in none of those.
      required: [algorithm, average_pci, corridors, estimated_memory_bytes, families, model, name, programme_years,
        sections, sections_alone, start_year, total_area, total_budget, treatments, years]
      additionalProperties: false
    Measured:
      description: Sizes that were measured on the WGS 84 ellipsoid, because no column gives them.
      type: object
      properties:
        sections:
          type: integer
          description: How many sections were measured.
        length_km:
          type: number
          description: The total length of the lines.
        area_m2:
          type: number
          description: The total area of the polygons.
      required: [area_m2, length_km, sections]
      additionalProperties: false
    Location:
      description: The middle of the network, in which a wrong projection or swapped axes show.
      type: object
      properties:
        longitude:
          type: number
          description: In degrees east, on WGS 84.
        latitude:
          type: number
          description: In degrees north.
        description:
          type: string
          description: In words, with the way from a city.
      required: [description, latitude, longitude]
      additionalProperties: false
    InventorySummary:
      description: What was understood of the file.
      type: object
      properties:
        format:
          type: string
          description: Told from the content.
          enum: [csv, tsv, xlsx, geojson, xls, ods, dbf, shapefile, geopackage, geodatabase, kml, esrijson]
        encoding:
          type: [string, 'null']
          description: Of a text file.
        sheet:
          type: [string, 'null']
          description: Of a workbook.
        columns:
          type: object
          description: The column used for each field.
          additionalProperties:
            type: string
        units:
          type: object
          description: The units used; empty if nothing was converted.
          additionalProperties:
            type: string
        defaults_used:
          type: object
          description: How many rows took each default.
          additionalProperties:
            type: integer
        rows_read:
          type: integer
          description: Rows below the header that are not empty.
        rows_skipped:
          type: integer
          description: Those of them that were left out, as the warnings tell.
        sections:
          type: integer
          description: Sections made from the rest.
        total_area:
          type: number
          description: In `units.cost_per`.
        average_pci:
          type: [number, 'null']
          description: By area, as surveyed, from 0 to 100; null for `regression`.
        families:
          type: object
          description: Sections in each family.
          additionalProperties:
            type: integer
        layer:
          type: [string, 'null']
          description: Of a GIS file.
        projection:
          type: [string, 'null']
          description: The file's coordinate system, if stated.
        unused_columns:
          type: array
          description: The columns that gave no field or tag.
          items:
            type: string
        measured_from_geometry:
          description: Null where no size came from the geometry.
          anyOf:
          - $ref: '#/components/schemas/Measured'
          - type: 'null'
        survey_years:
          type: [array, 'null']
          description: The first and the last `survey_year`, if any.
          items:
            type: integer
        first_sections:
          type: array
          description: The first few sections as they were read, in which a wrong column or code page shows.
          items:
            description: A section, without its geometry.
            type: object
        location:
          description: Null unless the geometry's place is known.
          anyOf:
          - $ref: '#/components/schemas/Location'
          - type: 'null'
      required: [average_pci, columns, defaults_used, encoding, families, first_sections, format, layer, measured_from_geometry,
        projection, rows_read, rows_skipped, sections, sheet, survey_years, total_area, units, unused_columns]
      additionalProperties: false
    Validation:
      description: The problem would be accepted as a job.
      type: object
      properties:
        summary:
          description: What was understood.
          $ref: '#/components/schemas/Summary'
        inventory:
          description: How the file was read, if any.
          anyOf:
          - $ref: '#/components/schemas/InventorySummary'
          - type: 'null'
        warnings:
          type: array
          description: What is legal but probably a mistake.
          items:
            $ref: '#/components/schemas/Warning'
      required: [inventory, summary, warnings]
      additionalProperties: false
    DraftProblem:
      description: Any part of a problem whose sections come from an inventory file.
      type: object
      properties:
        name:
          type: [string, 'null']
          description: Free text.
          maxLength: 1000
        years:
          type: integer
          description: Years planned.
          minimum: 1
          maximum: 1000
        start_year:
          type: integer
          description: The first year's label. Every `year` is such a label.
          minimum: 0
          maximum: 99999
        discount_rate:
          type: number
          description: 'Yearly, as a fraction: 0.04 is 4%.'
          exclusiveMinimum: -1
        inflation_rate:
          type: number
          description: Yearly rise in unit costs, from the second year.
          exclusiveMinimum: -1
        traffic_growth:
          type: number
          description: Yearly rise in an `aadt` given as one number, from the second year.
          exclusiveMinimum: -1
        annual_budget:
          description: A number, or one for each year, in that year's money. No plan exceeds it. `least` finds the
            least first-year budget on which every rule can be kept, and plans on that.
          type: [number, array, string, 'null']
          minimum: 0
          items:
            type: number
            minimum: 0
          pattern: ^least$
        budget_growth:
          type: number
          description: Yearly rise in a budget given as one number or as `least`, from the second year.
          exclusiveMinimum: -1
        carry_over:
          type: boolean
          description: Adds what a year leaves unspent to the next, with no interest.
        min_pci:
          type: [number, 'null']
          description: 'The floor: each section keeps to it as far as its rules allow.'
          minimum: 0
          maximum: 100
        min_pci_from_year:
          type: [integer, 'null']
          description: '`curves` only: the floor binds from this year on. By default, from the first.'
          minimum: 0
          maximum: 99999
        targets:
          type: [array, 'null']
          description: Conditions that every plan must reach.
          maxItems: 5000
          items:
            $ref: '#/components/schemas/Target'
        quotas:
          type: [array, 'null']
          description: Limits on the work that a plan does.
          maxItems: 5000
          items:
            $ref: '#/components/schemas/Quota'
        traffic_exponent:
          type: number
          description: A section weighs area × AADT to this power in `residual_pci` and `average_pci`. 0 is by area
            alone.
          minimum: 0
          maximum: 1
        condition_bands:
          description: Where good and poor begin.
          $ref: '#/components/schemas/ConditionBands'
        currency:
          type: [string, 'null']
          description: Shown beside money, such as `$` or `EUR`.
          maxLength: 40
        area_unit:
          type: [string, 'null']
          description: Shown beside areas, such as `m²`. Nothing is converted.
          maxLength: 40
        tail_years:
          type: integer
          description: '`curves` only: further years with no work whose condition is still scored.'
          minimum: 0
          maximum: 1000
        deterioration:
          description: The model of ageing.
          $ref: '#/components/schemas/Deterioration'
        treatments:
          type: array
          description: The kinds of work to choose from.
          items:
            $ref: '#/components/schemas/Treatment'
        committed:
          type: [array, 'null']
          description: Work already decided.
          items:
            $ref: '#/components/schemas/Commitment'
        hold_before_commitments:
          type: boolean
          description: Bars chosen work whose hold would cover committed work.
        solver:
          description: Settings of the search.
          $ref: '#/components/schemas/Solver'
        programme_years:
          type: [integer, 'null']
          description: How many of the first years are the programme; reports show the rest as an outlook. It changes
            no plan. By default, all.
          minimum: 1
          maximum: 1000
        family_weights:
          type: [object, 'null']
          description: '`curves` only: by the family that a section states, its weight in `residual_pci` and `average_pci`.'
          additionalProperties:
            type: number
            description: A factor. By default, 1.
            exclusiveMinimum: 0
        corridors:
          description: Lists of sections' ids, each in order along a road. Neighbours with the same work in the
            same year are one project. `auto` finds the lists from names, limits and geometry.
          type: [array, string, 'null']
          pattern: ^auto$
          items:
            type: array
            items:
              type: [string, number]
        previous_works:
          type: [array, 'null']
          description: '`curves` only: an earlier plan, against which each plan lists its `changes`.'
          items:
            $ref: '#/components/schemas/PreviousWork'
        keep_share:
          type: [number, 'null']
          description: The least `kept_share` of every plan. If the other rules do not allow it, the job keeps as
            much as it can, and warns. By default, 0.
          minimum: 0
          maximum: 1
        prices_confirmed:
          type: boolean
          description: True says that the prices and set-up costs are your own, even where they equal a draft's
            placeholders or are in proportion to them.
        labels:
          type: [object, 'null']
          description: At most 50 texts by name, to find the job by. They are no part of its problem.
          maxProperties: 50
          additionalProperties:
            type: string
            description: A value.
            maxLength: 1000
          propertyNames:
            type: string
            minLength: 1
            maxLength: 100
        inventory:
          description: Any part of the mapping, such as the answers to questions.
          $ref: '#/components/schemas/Inventory'
      additionalProperties: false
    DraftUpload:
      description: An inventory and perhaps a part of its problem, as the parts of a form.
      type: object
      properties:
        inventory:
          description: The agency's file, in any readable format.
          type: string
          format: binary
        problem:
          description: JSON. Its fields are kept.
          examples:
          - annual_budget: 500000
          $ref: '#/components/schemas/DraftProblem'
      required: [inventory]
      additionalProperties: false
    Draft:
      description: A problem drafted from an inventory.
      type: object
      properties:
        problem:
          description: With no questions left, it can be submitted with the same file.
          $ref: '#/components/schemas/InventoryProblem'
        inventory:
          description: How the file was read; null while there are questions.
          anyOf:
          - $ref: '#/components/schemas/InventorySummary'
          - type: 'null'
        questions:
          type: array
          description: An answer may lead to further questions.
          items:
            $ref: '#/components/schemas/Question'
        warnings:
          type: array
          description: What to check, such as the starter values.
          items:
            $ref: '#/components/schemas/Warning'
        pci_today:
          type: [number, 'null']
          description: By area, with old surveys aged, as a report gives it; null while there are questions.
        columns:
          type: array
          description: The file's headings.
          items:
            type: string
        summary:
          description: As a validation gives it; null while there are questions.
          anyOf:
          - $ref: '#/components/schemas/Summary'
          - type: 'null'
        sections:
          type: [array, 'null']
          description: Null unless they were asked for and no question is left.
          items:
            description: A section, as in a problem.
            type: object
      required: [columns, inventory, pci_today, problem, questions, sections, summary, warnings]
      additionalProperties: false
    HistoryUpload:
      description: A history of surveys and perhaps its mapping, as the parts of a form.
      type: object
      properties:
        inventory:
          description: A file with a row for each survey, or a column for each year.
          type: string
          format: binary
        problem:
          description: 'JSON: a problem, or any part of one. Only its mapping, `inventory`, and its sections'' `past_works`
            are read.'
          type: object
          examples:
          - inventory:
              pci_scale: 100
      required: [inventory]
      additionalProperties: false
    Miss:
      description: How far forecasts were from the surveys, in PCI points.
      type: object
      properties:
        mean_error:
          type: number
          description: The mean of the absolute errors.
        bias:
          type: number
          description: The mean of forecast less survey. Above 0, the forecasts were too hopeful.
      required: [bias, mean_error]
      additionalProperties: false
    Horizon:
      description: Forecasts that look equally far ahead.
      type: object
      properties:
        years:
          type: integer
          description: How far ahead.
        pairs:
          type: integer
          description: How many forecasts.
        curve:
          description: By the fitted curves.
          $ref: '#/components/schemas/Miss'
        no_change:
          description: By assuming that the PCI stays as it is.
          $ref: '#/components/schemas/Miss'
        straight_line:
          description: By one yearly loss for the whole network.
          $ref: '#/components/schemas/Miss'
      required: [curve, no_change, pairs, straight_line, years]
      additionalProperties: false
    BackTest:
      description: The method, fitted on a part of the history and tried on the rest.
      type: object
      properties:
        fitted_up_to:
          type: [integer, 'null']
          description: The last year fitted on. Null where a quarter of the sections were left out instead.
        horizons:
          type: array
          description: Those with at least five forecasts, nearest first.
          items:
            $ref: '#/components/schemas/Horizon'
      required: [fitted_up_to, horizons]
      additionalProperties: false
    FamilyFit:
      description: A family's curve, and what it rests on.
      type: object
      properties:
        curve:
          type: array
          description: As in `deterioration`.
          items:
            description: 'One point: `[age, pci]`.'
            type: array
            items:
              type: number
            minItems: 2
            maxItems: 2
        sections:
          type: integer
          description: Sections that have a pair.
        pairs:
          type: integer
          description: Pairs of surveys of a section with no repair between them.
        pci_range:
          description: The lowest and highest PCI of the pairs, if there are any. Beyond it, the curve is extended.
          type: [array, 'null']
          items:
            type: number
        pooled:
          type: boolean
          description: It has too few sections of its own, so it has `network_curve`.
        back_test:
          description: On this family's sections.
          $ref: '#/components/schemas/BackTest'
      required: [back_test, curve, pairs, pci_range, pooled, sections]
      additionalProperties: false
    CurveFit:
      description: Curves fitted to a history.
      type: object
      properties:
        deterioration:
          description: Ready to paste into a problem.
          $ref: '#/components/schemas/Deterioration'
        families:
          type: object
          description: By name. With no family column, `all`.
          additionalProperties:
            $ref: '#/components/schemas/FamilyFit'
        network_curve:
          type: array
          description: Of all the families together.
          items:
            description: 'One point: `[age, pci]`.'
            type: array
            items:
              type: number
            minItems: 2
            maxItems: 2
        noise:
          type: number
          description: The largest rise in PCI that was not taken as a repair.
        surveys:
          type: integer
          description: Surveys read.
        pairs:
          type: integer
          description: Pairs of surveys fitted on.
        known_repairs:
          type: integer
          description: Steps from one survey to the next that were left out for recorded work.
        back_test:
          description: On the whole network.
          $ref: '#/components/schemas/BackTest'
        columns:
          type: object
          description: The column used for each field.
          additionalProperties:
            type: string
        warnings:
          type: array
          description: Where the curves deserve less trust.
          items:
            $ref: '#/components/schemas/Warning'
      required: [back_test, columns, deterioration, families, known_repairs, network_curve, noise, pairs, surveys,
        warnings]
      additionalProperties: false
    BatchBase:
      description: What the problems of a batch share.
      type: object
      properties:
        name:
          type: [string, 'null']
          description: Free text.
          maxLength: 1000
        years:
          type: integer
          description: Years planned.
          minimum: 1
          maximum: 1000
        start_year:
          type: integer
          description: The first year's label. Every `year` is such a label.
          minimum: 0
          maximum: 99999
        discount_rate:
          type: number
          description: 'Yearly, as a fraction: 0.04 is 4%.'
          exclusiveMinimum: -1
        inflation_rate:
          type: number
          description: Yearly rise in unit costs, from the second year.
          exclusiveMinimum: -1
        traffic_growth:
          type: number
          description: Yearly rise in an `aadt` given as one number, from the second year.
          exclusiveMinimum: -1
        annual_budget:
          description: A number, or one for each year, in that year's money. No plan exceeds it. `least` finds the
            least first-year budget on which every rule can be kept, and plans on that.
          type: [number, array, string, 'null']
          minimum: 0
          items:
            type: number
            minimum: 0
          pattern: ^least$
        budget_growth:
          type: number
          description: Yearly rise in a budget given as one number or as `least`, from the second year.
          exclusiveMinimum: -1
        carry_over:
          type: boolean
          description: Adds what a year leaves unspent to the next, with no interest.
        min_pci:
          type: [number, 'null']
          description: 'The floor: each section keeps to it as far as its rules allow.'
          minimum: 0
          maximum: 100
        min_pci_from_year:
          type: [integer, 'null']
          description: '`curves` only: the floor binds from this year on. By default, from the first.'
          minimum: 0
          maximum: 99999
        targets:
          type: [array, 'null']
          description: Conditions that every plan must reach.
          maxItems: 5000
          items:
            $ref: '#/components/schemas/Target'
        quotas:
          type: [array, 'null']
          description: Limits on the work that a plan does.
          maxItems: 5000
          items:
            $ref: '#/components/schemas/Quota'
        traffic_exponent:
          type: number
          description: A section weighs area × AADT to this power in `residual_pci` and `average_pci`. 0 is by area
            alone.
          minimum: 0
          maximum: 1
        condition_bands:
          description: Where good and poor begin.
          $ref: '#/components/schemas/ConditionBands'
        currency:
          type: [string, 'null']
          description: Shown beside money, such as `$` or `EUR`.
          maxLength: 40
        area_unit:
          type: [string, 'null']
          description: Shown beside areas, such as `m²`. Nothing is converted.
          maxLength: 40
        tail_years:
          type: integer
          description: '`curves` only: further years with no work whose condition is still scored.'
          minimum: 0
          maximum: 1000
        deterioration:
          description: The model of ageing.
          $ref: '#/components/schemas/Deterioration'
        treatments:
          type: array
          description: The kinds of work to choose from.
          items:
            $ref: '#/components/schemas/Treatment'
        sections:
          type: array
          description: The network.
          minItems: 1
          items:
            $ref: '#/components/schemas/Section'
        committed:
          type: [array, 'null']
          description: Work already decided.
          items:
            $ref: '#/components/schemas/Commitment'
        hold_before_commitments:
          type: boolean
          description: Bars chosen work whose hold would cover committed work.
        solver:
          description: Settings of the search.
          $ref: '#/components/schemas/Solver'
        programme_years:
          type: [integer, 'null']
          description: How many of the first years are the programme; reports show the rest as an outlook. It changes
            no plan. By default, all.
          minimum: 1
          maximum: 1000
        family_weights:
          type: [object, 'null']
          description: '`curves` only: by the family that a section states, its weight in `residual_pci` and `average_pci`.'
          additionalProperties:
            type: number
            description: A factor. By default, 1.
            exclusiveMinimum: 0
        corridors:
          description: Lists of sections' ids, each in order along a road. Neighbours with the same work in the
            same year are one project. `auto` finds the lists from names, limits and geometry.
          type: [array, string, 'null']
          pattern: ^auto$
          items:
            type: array
            items:
              type: [string, number]
        previous_works:
          type: [array, 'null']
          description: '`curves` only: an earlier plan, against which each plan lists its `changes`.'
          items:
            $ref: '#/components/schemas/PreviousWork'
        keep_share:
          type: [number, 'null']
          description: The least `kept_share` of every plan. If the other rules do not allow it, the job keeps as
            much as it can, and warns. By default, 0.
          minimum: 0
          maximum: 1
        prices_confirmed:
          type: boolean
          description: True says that the prices and set-up costs are your own, even where they equal a draft's
            placeholders or are in proportion to them.
        labels:
          type: [object, 'null']
          description: At most 50 texts by name, to find the job by. They are no part of its problem.
          maxProperties: 50
          additionalProperties:
            type: string
            description: A value.
            maxLength: 1000
          propertyNames:
            type: string
            minLength: 1
            maxLength: 100
        base_job:
          type: string
          description: The `id` of one of your jobs. Its problem is used, with the fields given here replacing its
            own; null takes one away. Its labels are not copied, and it may then be deleted.
      additionalProperties: false
    ProblemPart:
      description: Any of a problem's top-level fields.
      type: object
      properties:
        name:
          type: [string, 'null']
          description: Free text.
          maxLength: 1000
        years:
          type: integer
          description: Years planned.
          minimum: 1
          maximum: 1000
        start_year:
          type: integer
          description: The first year's label. Every `year` is such a label.
          minimum: 0
          maximum: 99999
        discount_rate:
          type: number
          description: 'Yearly, as a fraction: 0.04 is 4%.'
          exclusiveMinimum: -1
        inflation_rate:
          type: number
          description: Yearly rise in unit costs, from the second year.
          exclusiveMinimum: -1
        traffic_growth:
          type: number
          description: Yearly rise in an `aadt` given as one number, from the second year.
          exclusiveMinimum: -1
        annual_budget:
          description: A number, or one for each year, in that year's money. No plan exceeds it. `least` finds the
            least first-year budget on which every rule can be kept, and plans on that.
          type: [number, array, string, 'null']
          minimum: 0
          items:
            type: number
            minimum: 0
          pattern: ^least$
        budget_growth:
          type: number
          description: Yearly rise in a budget given as one number or as `least`, from the second year.
          exclusiveMinimum: -1
        carry_over:
          type: boolean
          description: Adds what a year leaves unspent to the next, with no interest.
        min_pci:
          type: [number, 'null']
          description: 'The floor: each section keeps to it as far as its rules allow.'
          minimum: 0
          maximum: 100
        min_pci_from_year:
          type: [integer, 'null']
          description: '`curves` only: the floor binds from this year on. By default, from the first.'
          minimum: 0
          maximum: 99999
        targets:
          type: [array, 'null']
          description: Conditions that every plan must reach.
          maxItems: 5000
          items:
            $ref: '#/components/schemas/Target'
        quotas:
          type: [array, 'null']
          description: Limits on the work that a plan does.
          maxItems: 5000
          items:
            $ref: '#/components/schemas/Quota'
        traffic_exponent:
          type: number
          description: A section weighs area × AADT to this power in `residual_pci` and `average_pci`. 0 is by area
            alone.
          minimum: 0
          maximum: 1
        condition_bands:
          description: Where good and poor begin.
          $ref: '#/components/schemas/ConditionBands'
        currency:
          type: [string, 'null']
          description: Shown beside money, such as `$` or `EUR`.
          maxLength: 40
        area_unit:
          type: [string, 'null']
          description: Shown beside areas, such as `m²`. Nothing is converted.
          maxLength: 40
        tail_years:
          type: integer
          description: '`curves` only: further years with no work whose condition is still scored.'
          minimum: 0
          maximum: 1000
        deterioration:
          description: The model of ageing.
          $ref: '#/components/schemas/Deterioration'
        treatments:
          type: array
          description: The kinds of work to choose from.
          items:
            $ref: '#/components/schemas/Treatment'
        sections:
          type: array
          description: The network.
          minItems: 1
          items:
            $ref: '#/components/schemas/Section'
        committed:
          type: [array, 'null']
          description: Work already decided.
          items:
            $ref: '#/components/schemas/Commitment'
        hold_before_commitments:
          type: boolean
          description: Bars chosen work whose hold would cover committed work.
        solver:
          description: Settings of the search.
          $ref: '#/components/schemas/Solver'
        programme_years:
          type: [integer, 'null']
          description: How many of the first years are the programme; reports show the rest as an outlook. It changes
            no plan. By default, all.
          minimum: 1
          maximum: 1000
        family_weights:
          type: [object, 'null']
          description: '`curves` only: by the family that a section states, its weight in `residual_pci` and `average_pci`.'
          additionalProperties:
            type: number
            description: A factor. By default, 1.
            exclusiveMinimum: 0
        corridors:
          description: Lists of sections' ids, each in order along a road. Neighbours with the same work in the
            same year are one project. `auto` finds the lists from names, limits and geometry.
          type: [array, string, 'null']
          pattern: ^auto$
          items:
            type: array
            items:
              type: [string, number]
        previous_works:
          type: [array, 'null']
          description: '`curves` only: an earlier plan, against which each plan lists its `changes`.'
          items:
            $ref: '#/components/schemas/PreviousWork'
        keep_share:
          type: [number, 'null']
          description: The least `kept_share` of every plan. If the other rules do not allow it, the job keeps as
            much as it can, and warns. By default, 0.
          minimum: 0
          maximum: 1
        prices_confirmed:
          type: boolean
          description: True says that the prices and set-up costs are your own, even where they equal a draft's
            placeholders or are in proportion to them.
        labels:
          type: [object, 'null']
          description: At most 50 texts by name, to find the job by. They are no part of its problem.
          maxProperties: 50
          additionalProperties:
            type: string
            description: A value.
            maxLength: 1000
          propertyNames:
            type: string
            minLength: 1
            maxLength: 100
      additionalProperties: false
    BatchRequest:
      description: Variations on one problem, such as budget scenarios.
      type: object
      properties:
        base:
          description: What the problems share.
          $ref: '#/components/schemas/BatchBase'
        problems:
          type: array
          description: Each entry's top-level fields replace those of `base`.
          minItems: 1
          items:
            $ref: '#/components/schemas/ProblemPart'
        name:
          type: [string, 'null']
          description: Free text. By default, the name in `base`.
          maxLength: 1000
      required: [problems]
      additionalProperties: false
    PresetRequest:
      description: One problem, from which the service makes the scenarios.
      type: object
      properties:
        base:
          description: A whole problem, or a `base_job` and what changes.
          $ref: '#/components/schemas/BatchBase'
        preset:
          type: string
          enum: [funding, council]
          description: '`funding` runs the current budget, a 20% cut, the least budget that holds today''s PCI,
            the least that adds five points within five years, and the unconstrained needs. `council` adds the least
            budget that lets no class of road decline, and the same with dearer work and with faster wear.'
        name:
          type: [string, 'null']
          description: Free text. By default, the name in `base`.
          maxLength: 1000
      required: [base, preset]
      additionalProperties: false
    InventoryBase:
      description: What the problems share, and how to read their inventory.
      type: object
      properties:
        name:
          type: [string, 'null']
          description: Free text.
          maxLength: 1000
        years:
          type: integer
          description: Years planned.
          minimum: 1
          maximum: 1000
        start_year:
          type: integer
          description: The first year's label. Every `year` is such a label.
          minimum: 0
          maximum: 99999
        discount_rate:
          type: number
          description: 'Yearly, as a fraction: 0.04 is 4%.'
          exclusiveMinimum: -1
        inflation_rate:
          type: number
          description: Yearly rise in unit costs, from the second year.
          exclusiveMinimum: -1
        traffic_growth:
          type: number
          description: Yearly rise in an `aadt` given as one number, from the second year.
          exclusiveMinimum: -1
        annual_budget:
          description: A number, or one for each year, in that year's money. No plan exceeds it. `least` finds the
            least first-year budget on which every rule can be kept, and plans on that.
          type: [number, array, string, 'null']
          minimum: 0
          items:
            type: number
            minimum: 0
          pattern: ^least$
        budget_growth:
          type: number
          description: Yearly rise in a budget given as one number or as `least`, from the second year.
          exclusiveMinimum: -1
        carry_over:
          type: boolean
          description: Adds what a year leaves unspent to the next, with no interest.
        min_pci:
          type: [number, 'null']
          description: 'The floor: each section keeps to it as far as its rules allow.'
          minimum: 0
          maximum: 100
        min_pci_from_year:
          type: [integer, 'null']
          description: '`curves` only: the floor binds from this year on. By default, from the first.'
          minimum: 0
          maximum: 99999
        targets:
          type: [array, 'null']
          description: Conditions that every plan must reach.
          maxItems: 5000
          items:
            $ref: '#/components/schemas/Target'
        quotas:
          type: [array, 'null']
          description: Limits on the work that a plan does.
          maxItems: 5000
          items:
            $ref: '#/components/schemas/Quota'
        traffic_exponent:
          type: number
          description: A section weighs area × AADT to this power in `residual_pci` and `average_pci`. 0 is by area
            alone.
          minimum: 0
          maximum: 1
        condition_bands:
          description: Where good and poor begin.
          $ref: '#/components/schemas/ConditionBands'
        currency:
          type: [string, 'null']
          description: Shown beside money, such as `$` or `EUR`.
          maxLength: 40
        area_unit:
          type: [string, 'null']
          description: Shown beside areas, such as `m²`. Nothing is converted.
          maxLength: 40
        tail_years:
          type: integer
          description: '`curves` only: further years with no work whose condition is still scored.'
          minimum: 0
          maximum: 1000
        deterioration:
          description: The model of ageing.
          $ref: '#/components/schemas/Deterioration'
        treatments:
          type: array
          description: The kinds of work to choose from.
          items:
            $ref: '#/components/schemas/Treatment'
        committed:
          type: [array, 'null']
          description: Work already decided.
          items:
            $ref: '#/components/schemas/Commitment'
        hold_before_commitments:
          type: boolean
          description: Bars chosen work whose hold would cover committed work.
        solver:
          description: Settings of the search.
          $ref: '#/components/schemas/Solver'
        programme_years:
          type: [integer, 'null']
          description: How many of the first years are the programme; reports show the rest as an outlook. It changes
            no plan. By default, all.
          minimum: 1
          maximum: 1000
        family_weights:
          type: [object, 'null']
          description: '`curves` only: by the family that a section states, its weight in `residual_pci` and `average_pci`.'
          additionalProperties:
            type: number
            description: A factor. By default, 1.
            exclusiveMinimum: 0
        corridors:
          description: Lists of sections' ids, each in order along a road. Neighbours with the same work in the
            same year are one project. `auto` finds the lists from names, limits and geometry.
          type: [array, string, 'null']
          pattern: ^auto$
          items:
            type: array
            items:
              type: [string, number]
        previous_works:
          type: [array, 'null']
          description: '`curves` only: an earlier plan, against which each plan lists its `changes`.'
          items:
            $ref: '#/components/schemas/PreviousWork'
        keep_share:
          type: [number, 'null']
          description: The least `kept_share` of every plan. If the other rules do not allow it, the job keeps as
            much as it can, and warns. By default, 0.
          minimum: 0
          maximum: 1
        prices_confirmed:
          type: boolean
          description: True says that the prices and set-up costs are your own, even where they equal a draft's
            placeholders or are in proportion to them.
        labels:
          type: [object, 'null']
          description: At most 50 texts by name, to find the job by. They are no part of its problem.
          maxProperties: 50
          additionalProperties:
            type: string
            description: A value.
            maxLength: 1000
          propertyNames:
            type: string
            minLength: 1
            maxLength: 100
        inventory:
          description: How to read the file, where its column names do not say.
          $ref: '#/components/schemas/Inventory'
        base_job:
          type: string
          description: The `id` of one of your jobs. Its problem is used, with the fields given here replacing its
            own; null takes one away. Its labels are not copied, and it may then be deleted.
      additionalProperties: false
    InventoryVariation:
      description: Any of a problem's top-level fields, except the sections, which come from the file.
      type: object
      properties:
        name:
          type: [string, 'null']
          description: Free text.
          maxLength: 1000
        years:
          type: integer
          description: Years planned.
          minimum: 1
          maximum: 1000
        start_year:
          type: integer
          description: The first year's label. Every `year` is such a label.
          minimum: 0
          maximum: 99999
        discount_rate:
          type: number
          description: 'Yearly, as a fraction: 0.04 is 4%.'
          exclusiveMinimum: -1
        inflation_rate:
          type: number
          description: Yearly rise in unit costs, from the second year.
          exclusiveMinimum: -1
        traffic_growth:
          type: number
          description: Yearly rise in an `aadt` given as one number, from the second year.
          exclusiveMinimum: -1
        annual_budget:
          description: A number, or one for each year, in that year's money. No plan exceeds it. `least` finds the
            least first-year budget on which every rule can be kept, and plans on that.
          type: [number, array, string, 'null']
          minimum: 0
          items:
            type: number
            minimum: 0
          pattern: ^least$
        budget_growth:
          type: number
          description: Yearly rise in a budget given as one number or as `least`, from the second year.
          exclusiveMinimum: -1
        carry_over:
          type: boolean
          description: Adds what a year leaves unspent to the next, with no interest.
        min_pci:
          type: [number, 'null']
          description: 'The floor: each section keeps to it as far as its rules allow.'
          minimum: 0
          maximum: 100
        min_pci_from_year:
          type: [integer, 'null']
          description: '`curves` only: the floor binds from this year on. By default, from the first.'
          minimum: 0
          maximum: 99999
        targets:
          type: [array, 'null']
          description: Conditions that every plan must reach.
          maxItems: 5000
          items:
            $ref: '#/components/schemas/Target'
        quotas:
          type: [array, 'null']
          description: Limits on the work that a plan does.
          maxItems: 5000
          items:
            $ref: '#/components/schemas/Quota'
        traffic_exponent:
          type: number
          description: A section weighs area × AADT to this power in `residual_pci` and `average_pci`. 0 is by area
            alone.
          minimum: 0
          maximum: 1
        condition_bands:
          description: Where good and poor begin.
          $ref: '#/components/schemas/ConditionBands'
        currency:
          type: [string, 'null']
          description: Shown beside money, such as `$` or `EUR`.
          maxLength: 40
        area_unit:
          type: [string, 'null']
          description: Shown beside areas, such as `m²`. Nothing is converted.
          maxLength: 40
        tail_years:
          type: integer
          description: '`curves` only: further years with no work whose condition is still scored.'
          minimum: 0
          maximum: 1000
        deterioration:
          description: The model of ageing.
          $ref: '#/components/schemas/Deterioration'
        treatments:
          type: array
          description: The kinds of work to choose from.
          items:
            $ref: '#/components/schemas/Treatment'
        committed:
          type: [array, 'null']
          description: Work already decided.
          items:
            $ref: '#/components/schemas/Commitment'
        hold_before_commitments:
          type: boolean
          description: Bars chosen work whose hold would cover committed work.
        solver:
          description: Settings of the search.
          $ref: '#/components/schemas/Solver'
        programme_years:
          type: [integer, 'null']
          description: How many of the first years are the programme; reports show the rest as an outlook. It changes
            no plan. By default, all.
          minimum: 1
          maximum: 1000
        family_weights:
          type: [object, 'null']
          description: '`curves` only: by the family that a section states, its weight in `residual_pci` and `average_pci`.'
          additionalProperties:
            type: number
            description: A factor. By default, 1.
            exclusiveMinimum: 0
        corridors:
          description: Lists of sections' ids, each in order along a road. Neighbours with the same work in the
            same year are one project. `auto` finds the lists from names, limits and geometry.
          type: [array, string, 'null']
          pattern: ^auto$
          items:
            type: array
            items:
              type: [string, number]
        previous_works:
          type: [array, 'null']
          description: '`curves` only: an earlier plan, against which each plan lists its `changes`.'
          items:
            $ref: '#/components/schemas/PreviousWork'
        keep_share:
          type: [number, 'null']
          description: The least `kept_share` of every plan. If the other rules do not allow it, the job keeps as
            much as it can, and warns. By default, 0.
          minimum: 0
          maximum: 1
        prices_confirmed:
          type: boolean
          description: True says that the prices and set-up costs are your own, even where they equal a draft's
            placeholders or are in proportion to them.
        labels:
          type: [object, 'null']
          description: At most 50 texts by name, to find the job by. They are no part of its problem.
          maxProperties: 50
          additionalProperties:
            type: string
            description: A value.
            maxLength: 1000
          propertyNames:
            type: string
            minLength: 1
            maxLength: 100
      additionalProperties: false
    InventoryBatch:
      description: A batch whose sections come from an inventory file. It has either `problems` or `preset`.
      type: object
      properties:
        base:
          description: What the problems share. With `preset`, a whole problem.
          $ref: '#/components/schemas/InventoryBase'
        problems:
          type: array
          description: Each entry's top-level fields replace those of `base`.
          minItems: 1
          items:
            $ref: '#/components/schemas/InventoryVariation'
        preset:
          type: string
          enum: [funding, council]
          description: '`funding` runs the current budget, a 20% cut, the least budget that holds today''s PCI,
            the least that adds five points within five years, and the unconstrained needs. `council` adds the least
            budget that lets no class of road decline, and the same with dearer work and with faster wear.'
        name:
          type: [string, 'null']
          description: Free text. By default, the name in `base`.
          maxLength: 1000
      additionalProperties: false
    BatchUpload:
      description: A batch and its inventory, as the parts of a form.
      type: object
      properties:
        batch:
          description: JSON, without `sections`.
          examples:
          - base:
              name: Streets from a file
              years: 5
              start_year: 2027
              annual_budget: 150000
              deterioration:
                model: curves
                families:
                  local: [[0, 100], [10, 77], [20, 55], [35, 15]]
              treatments:
              - id: seal
                unit_cost: 3
                pci_range: [65, 88]
                pci_gain: 8
                hold_years: 3
              - id: overlay
                unit_cost: 30
                pci_range: [35, 70]
                reset_pci: 95
                hold_years: 4
              - id: rebuild
                unit_cost: 80
                pci_range: [0, 45]
                reset_pci: 100
            preset: funding
          $ref: '#/components/schemas/InventoryBatch'
        inventory:
          description: Any inventory file that a job takes.
          type: string
          format: binary
      required: [batch, inventory]
      additionalProperties: false
    Comparison:
      description: One member of a batch. Its plans are null until it has some.
      type: object
      properties:
        id:
          type: string
          description: The job's id.
        name:
          type: [string, 'null']
          description: The problem's name.
        status:
          type: string
          enum: [queued, running, succeeded, failed, cancelled]
          description: The job's status.
        compromise:
          description: The best balance.
          anyOf:
          - $ref: '#/components/schemas/PlanFigures'
          - type: 'null'
        best_condition:
          description: The best that the budgets allow.
          anyOf:
          - $ref: '#/components/schemas/PlanFigures'
          - type: 'null'
        recommended:
          description: The plan to fund. For the scenario `needs`, read `best_condition` instead.
          anyOf:
          - $ref: '#/components/schemas/PlanFigures'
          - type: 'null'
        budget_needed:
          description: The budget found for `least`, or the one that would do for a job that failed.
          anyOf:
          - $ref: '#/components/schemas/BudgetNeeded'
          - type: 'null'
        scenario:
          type: [string, 'null']
          description: In a preset, one of `current`, `cut`, `hold`, `plus-five`, `own`, `needs`, `sustain`, `dearer`,
            `faster-wear`. Otherwise null.
      required: [best_condition, budget_needed, compromise, id, name, recommended, scenario, status]
      additionalProperties: false
    BatchLinks:
      description: Paths on this service.
      type: object
      properties:
        self:
          type: string
          description: The batch.
        report:
          type: string
          description: One HTML page that compares the members.
        summary:
          type: string
          description: The figures of that page, as JSON.
        cancel:
          type: string
          description: Stops every member.
      required: [cancel, report, self, summary]
      additionalProperties: false
    Batch:
      description: Jobs that were submitted together.
      type: object
      properties:
        id:
          type: string
          description: Given by the service.
        name:
          type: [string, 'null']
          description: As submitted, or else the name in `base`.
        preset:
          type: [string, 'null']
          description: The preset, if one was asked for.
        status:
          type: string
          enum: [queued, running, succeeded, failed, cancelled]
          description: Unfinished while any member is; then the worst of their outcomes.
        progress:
          type: number
          description: The members' average, from 0 to 1.
          minimum: 0
          maximum: 1
        warnings:
          type: array
          description: What the preset left out or changed, and why.
          items:
            $ref: '#/components/schemas/Warning'
        created_at:
          type: string
          description: When it was accepted.
          format: date-time
        jobs:
          type: array
          description: In the order submitted, less any that are gone.
          items:
            $ref: '#/components/schemas/Job'
        comparison:
          type: array
          description: The same jobs, side by side.
          items:
            $ref: '#/components/schemas/Comparison'
        links:
          description: Where its parts are.
          $ref: '#/components/schemas/BatchLinks'
      required: [comparison, created_at, id, jobs, links, name, preset, progress, status, warnings]
      additionalProperties: false
    BatchPage:
      description: A page of your batches.
      type: object
      properties:
        batches:
          type: array
          description: Newest first.
          items:
            $ref: '#/components/schemas/Batch'
        next_cursor:
          type: [string, 'null']
          description: Send as `cursor` for the next page; null on the last.
        warnings:
          type: array
          description: One for each query parameter that was not understood.
          items:
            $ref: '#/components/schemas/Warning'
      required: [batches, next_cursor, warnings]
      additionalProperties: false
    Forecast:
      description: Where one plan takes the network.
      type: object
      properties:
        spend:
          type: number
          description: The sum of all years, each in its own money.
        cost:
          type: number
          description: All spending, discounted to the start.
        share_untreated:
          type: number
          description: The share of the area that gets no work in the programme's years.
        years:
          type: array
          description: Each planned year.
          items:
            $ref: '#/components/schemas/Year'
        programme_years:
          type: integer
          description: How many of them are the programme. The rest are an outlook.
        share_very_poor:
          type: number
          description: Of the area, below PCI 25 in the programme's last year.
        declining:
          type: array
          description: The classes whose PCI is then below today's.
          items:
            $ref: '#/components/schemas/Decline'
        backlog_in_todays_money:
          type: number
          description: Of the programme's last year.
      required: [backlog_in_todays_money, cost, declining, programme_years, share_untreated, share_very_poor, spend,
        years]
      additionalProperties: false
    Scenario:
      description: One member of a batch, and the plan of it that is compared.
      type: object
      properties:
        id:
          type: [string, 'null']
          description: The job's id. Null if `paveplan scenarios` ran it locally.
        scenario:
          type: [string, 'null']
          description: In a preset, one of `current`, `cut`, `hold`, `plus-five`, `own`, `needs`, `sustain`, `dearer`,
            `faster-wear`. Otherwise null.
        title:
          type: string
          description: What the report calls it.
        folder:
          type: string
          description: Where `paveplan scenarios` writes its files.
        status:
          type: string
          enum: [queued, running, succeeded, failed, cancelled]
          description: The job's final status.
        finding:
          type: string
          description: What it costs and achieves, or why it has no plan, in words.
        error:
          description: Set if it failed.
          anyOf:
          - $ref: '#/components/schemas/JobError'
          - type: 'null'
        currency:
          type: [string, 'null']
          description: As the problem names it.
        budget:
          type: [array, 'null']
          description: For each year, as given or as found for `least`. Null if there is none.
          items:
            type: number
            description: In that year's money.
        budget_needed:
          description: The budget found for `least`, or the one that would do for a scenario that failed.
          anyOf:
          - $ref: '#/components/schemas/BudgetNeeded'
          - type: 'null'
        today:
          description: The condition at the start.
          $ref: '#/components/schemas/Condition'
        plan_index:
          type: [integer, 'null']
          description: The recommended plan; for `needs`, the best-condition plan. Null if there is no plan.
        forecast:
          description: Of that plan.
          anyOf:
          - $ref: '#/components/schemas/Forecast'
          - type: 'null'
        illustrative:
          type: boolean
          description: Whether some of its prices are still a draft's placeholders.
      required: [budget, budget_needed, currency, error, finding, folder, forecast, id, illustrative, plan_index,
        scenario, status, title, today]
      additionalProperties: false
    BatchSummary:
      description: The members of a finished batch, side by side.
      type: object
      properties:
        name:
          type: [string, 'null']
          description: The name in `base`.
        preset:
          type: [string, 'null']
          description: The preset, if one was asked for.
        headline:
          type: string
          description: The report's first sentences.
        warnings:
          type: array
          description: What the preset left out or changed, and why.
          items:
            $ref: '#/components/schemas/Warning'
        scenarios:
          type: array
          description: In the order submitted.
          items:
            $ref: '#/components/schemas/Scenario'
        do_nothing:
          description: The first member with only its committed work.
          $ref: '#/components/schemas/Forecast'
      required: [do_nothing, headline, name, preset, scenarios, warnings]
      additionalProperties: false
    Health:
      description: The API is alive.
      type: object
      properties:
        status:
          type: string
          enum: [ok]
          description: Always `ok`.
      required: [status]
      additionalProperties: false
    Readiness:
      description: Redis and a worker are there.
      type: object
      properties:
        status:
          type: string
          enum: [ok]
          description: Always `ok`.
        workers:
          type: integer
          description: Solver processes that are alive.
      required: [status, workers]
      additionalProperties: false
  responses:
    Unreadable:
      description: The body is not JSON, or its `Content-Type` does not say so.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Error'
    Unauthorized:
      description: The service has API keys, and the request has none of them.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Error'
    Forbidden:
      description: The service has no API keys, and the `Host` or `Origin` is foreign.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Error'
    NotFound:
      description: It never existed, is gone, or belongs to another key.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Error'
    Stalled:
      description: The body stopped arriving. Send it again.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Error'
    NoResult:
      description: That result is not there, or you have no pin left. With `Retry-After`, ask again.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Error'
      headers:
        Retry-After:
          description: Seconds to wait before asking again.
          schema:
            type: integer
    TooLarge:
      description: The body is past a limit, as sent or unpacked.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Error'
    UnknownEncoding:
      description: The `Content-Encoding` is not gzip.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Error'
    Invalid:
      description: The input has faults or is past a limit. `errors` points at each.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Error'
    QueueFull:
      description: You have too many queued jobs.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Error'
      headers:
        Retry-After:
          description: Seconds to wait before asking again.
          schema:
            type: integer
    Unavailable:
      description: The service is busy or short of space, or Redis is away. It is safe to try again.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Error'
      headers:
        Retry-After:
          description: Seconds to wait before asking again.
          schema:
            type: integer
  securitySchemes:
    ApiKey:
      type: http
      scheme: bearer
      description: One of `PAVEPLAN_API_KEYS`. A service that has no keys needs none.
